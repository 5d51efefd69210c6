/* Which vector instructions a kernel may use. No result depends on it. */
#ifndef DSPECTRUM_BASE_VECTOR_PATH_H
#define DSPECTRUM_BASE_VECTOR_PATH_H

/* On Windows, gcc does not align the stack for AVX, and so would crash when it
 * spills a vector. Makevars.win asks the assembler for moves that don't mind,
 * if it has them. */
#if defined(__x86_64__) &&                                                     \
    (!defined(_WIN32) || defined(__clang__) || defined(HAVE_UNALIGNED_MOVES))
#define HAVE_AVX_PATHS
#define AVX2_TARGET __attribute__((target("avx2,fma,bmi,bmi2,popcnt")))
#define AVX512_TARGET                                                          \
  __attribute__((target("avx512bw,avx512dq,bmi,bmi2,popcnt")))
#define ON_PATH(path, portable, avx2, avx512)                                  \
  ((path) == PATH_AVX512 ? (avx512) : (path) == PATH_AVX2 ? (avx2) : (portable))
#else
#define ON_PATH(path, portable, avx2, avx512) ((void)(path), (portable))
#endif

typedef enum { PATH_PORTABLE, PATH_AVX2, PATH_AVX512 } vector_path;

/* The widest path that this processor runs. */
vector_path widest_vector_path(void);

#endif
