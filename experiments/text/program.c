#include "text/program.h"

#include <stdlib.h>
#include <string.h>

#include "text/buffer.h"

/* This stays the running file even after a build has replaced it. POSIX has no such name. */
static const char own_file[] = "/proc/self/exe";

char *program_neighbour(const char *relative)
{
    char *program = realpath(own_file, NULL);
    if (!program)
        return NULL;
    *strrchr(program, '/') = '\0';
    char *path = text_format("%s/%s", program, relative);
    free(program);
    return path;
}

digest program_digest(void)
{
    static digest known = NO_DIGEST;
    if (known == NO_DIGEST)
        known = digest_of_file(own_file);
    return known;
}
