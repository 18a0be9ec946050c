#include "eq/import/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

static const char* read_all(OgArena* arena, int descriptor, size_t most_bytes, bool may_wait,
                            OgLoadedFile* file) {
  struct stat status;
  if (fstat(descriptor, &status)) return strerror(errno);
  const bool ordinary = S_ISREG(status.st_mode);
  if (S_ISDIR(status.st_mode)) return strerror(EISDIR);
  if (!ordinary && !may_wait) return "it is not an ordinary file";
  const size_t room =
      1 + (ordinary && (uintmax_t)status.st_size < most_bytes ? (size_t)status.st_size : most_bytes);
  uint8_t* bytes = OG_ARRAY(arena, uint8_t, room);
  if (!bytes) return strerror(ENOMEM);
  *file = (OgLoadedFile){bytes, 0, status.st_dev, status.st_ino};
  for (ssize_t got = 1; got && file->size < room;) {
    got = read(descriptor, bytes + file->size, room - file->size);
    if (got < 0 && errno != EINTR) return strerror(errno);
    if (got > 0) file->size += (size_t)got;
  }
  return NULL;
}

const char* og_load_file(OgArena* arena, const char* path, size_t most_bytes, bool may_wait,
                         OgLoadedFile* file) {
  const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | (may_wait ? 0 : O_NONBLOCK));
  if (descriptor < 0) return strerror(errno);
  const char* refusal = read_all(arena, descriptor, most_bytes, may_wait, file);
  close(descriptor);
  return refusal;
}

// `path` ends in a name, from `name` on, which is changed to the letter case that it has in its folder.
static bool mend_case(char* path, char* name) {
  if (!access(path, F_OK)) return true;
  char folder[PATH_MAX];
  snprintf(folder, sizeof folder, "%.*s.", (int)(name - path), path);
  DIR* entries = opendir(folder);
  if (!entries) return false;
  const struct dirent* entry = NULL;
  while ((entry = readdir(entries)) && strcasecmp(entry->d_name, name) != 0) continue;
  if (entry) memcpy(name, entry->d_name, strlen(name));
  closedir(entries);
  return entry != NULL;
}

// Follows `name` from the folder that is the first `length` bytes of `path`.
static bool follow(char* path, size_t length, const char* name) {
  for (;;) {
    const size_t part = strcspn(name, "/\\");
    if (length + part + 2 > PATH_MAX) return false;
    memcpy(path + length, name, part);
    path[length + part] = '\0';
    if (part && !mend_case(path, path + length)) return false;
    if (!name[part]) return part > 0;
    path[length + part] = '/';
    length += part + 1;
    name += part + 1;
  }
}

const char* og_find_included(OgArena* arena, const char* beside, const char* name) {
  const char*  slash  = strrchr(beside, '/');
  const size_t length = slash ? (size_t)(slash - beside) + 1 : 0;
  char*        path   = OG_ARRAY(arena, char, PATH_MAX);
  if (!path || length >= PATH_MAX || strlen(name) >= PATH_MAX) return NULL;
  if (*name == '/' && follow(path, 0, name)) return path;
  memcpy(path, beside, length);
  const bool whole = *name == '/' || *name == '\\' || (*name && name[1] == ':');
  if (!whole) return follow(path, length, name) ? path : NULL;
  // The folder was copied from somewhere along the path: the longest end of it that is here is the file.
  while ((name = strpbrk(name, "/\\"))) {
    name += strspn(name, "/\\");
    if (follow(path, length, name)) return path;
  }
  return NULL;
}
