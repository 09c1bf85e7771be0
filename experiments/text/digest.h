/* Fingerprints of contents. They tell a change, but would not withstand a forger. */
#ifndef HARDY_TEXT_DIGEST_H
#define HARDY_TEXT_DIGEST_H

#include <stddef.h>
#include <stdint.h>

typedef uint64_t digest;
enum { NO_DIGEST = 0 }; /* of what is not there */

digest digest_of(const char *bytes, size_t count);
/* NO_DIGEST unless it is a regular file that can be read. */
digest digest_of_file(const char *path);

#endif
