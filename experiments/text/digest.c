/* Hashes bytes and files. */
#include "text/digest.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "text/file.h"

/* The 64-bit FNV-1a of Fowler, Noll and Vo. */
digest digest_of(const char *bytes, size_t count)
{
    digest sum = UINT64_C(0xcbf29ce484222325);
    for (size_t k = 0; k < count; k++)
        sum = (sum ^ (unsigned char)bytes[k]) * UINT64_C(0x100000001b3);
    return sum == NO_DIGEST ? 1 : sum;
}

digest digest_of_file(const char *path)
{
    struct stat file;
    buffer content = {0};
    const bool read = stat(path, &file) == 0 && S_ISREG(file.st_mode) && file_read(&content, path);
    const digest sum = read ? digest_of(content.data, content.length) : NO_DIGEST;
    free(content.data);
    return sum;
}
