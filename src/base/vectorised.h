/* Marks a function whose loops are worth wider registers. */
#ifndef HARDY_BASE_VECTORISED_H
#define HARDY_BASE_VECTORISED_H

#include <stdlib.h> /* defines __GLIBC__ */

/* The processor picks a version at run time. All sum in LANES fixed lanes, and give the same bits.
 */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(HARDY_NO_CLONES)
#define VECTORISED __attribute__((target_clones("default", "avx2", "avx512f")))
#else
#define VECTORISED
#endif

enum { LANES = 8 };

#endif
