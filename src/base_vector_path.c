#include "base_vector_path.h"

vector_path widest_vector_path(void) {
#ifdef HAVE_AVX_PATHS
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma"))
    return __builtin_cpu_supports("avx512bw") &&
                   __builtin_cpu_supports("avx512dq")
               ? PATH_AVX512
               : PATH_AVX2;
#endif
  return PATH_PORTABLE;
}
