#include "eq/import/import.h"

#include "eq/import/filter_text.h"
#include "eq/import/settings.h"
#include "eq/import/text.h"

#include <stdio.h>
#include <string.h>

enum { MOST_DEPTH = 16, MOST_FILES = 256 };

typedef struct Document {
  OgSource               source; ///< First, so that a source leads to its document.
  OgImport*              import;
  const char*            name;
  OgLoadedFile           file;
  bool                   has_path;
  const struct Document* includer;
} Document;

static bool include(OgSource* source, const char* name);

OgImport* og_import_new(OgArena* arena, double rate_hz) {
  OgImport* import = OG_NEW(arena, OgImport);
  if (!import) return NULL;
  import->arena              = arena;
  import->correction.rate_hz = rate_hz;
  return import;
}

static bool read_format(OgSource* source) {
  const char* text = source->text;
  if (strstr(text, "\"plugins_order\"") || strstr(text, "\"num-bands\"")) return og_read_easy_effects(source);
  if (strstr(text, "filter.graph") && strchr(text, '{')) return og_read_pipewire(source);
  if (strstr(text, "\nfilters:") || strstr(text, "filters:") == text) return og_read_camilla(source);
  return og_read_filter_text(source);
}

static bool read_bytes(Document* document) {
  OgSource* source = &document->source;
  if ((document->import->bytes_read += document->file.size) > OG_MOST_IMPORT_BYTES)
    return og_complain(source, "it is larger than the 4 MB that an import may have");
  source->text = og_decode_text(source->arena, document->file.bytes, document->file.size);
  return source->text ? read_format(source) : og_complain(source, "it is not text, or is damaged");
}

// The first error is that of the innermost file, and stands.
static bool report(const Document* document) {
  OgImport*       import = document->import;
  const OgSource* source = &document->source;
  if (*import->error) return false;
  const char* cause = og_arena_failed(import->arena) ? "there is not enough memory" : source->complaint;
  if (source->line) {
    snprintf(import->error, sizeof import->error, "%.700s, line %u: %s", document->name, source->line, cause);
  } else {
    snprintf(import->error, sizeof import->error, "cannot import %.700s: %s", document->name, cause);
  }
  return false;
}

static Document document_of(OgImport* import, const char* name, unsigned channels) {
  return (Document){
      {import->arena, &import->correction, .channels = channels, .include = include}, import, name};
}

static bool include(OgSource* source, const char* name) {
  const Document* outer  = (const Document*)source;
  OgImport*       import = outer->import;
  if (!outer->has_path) return og_complain(source, "pasted text cannot include a file: import its own file");
  const char* path = og_find_included(source->arena, outer->name, name);
  if (!path) return og_complain(source, "cannot find '%.150s'", name);
  if (++import->files_read > MOST_FILES)
    return og_complain(source, "more than %d files are included", MOST_FILES);

  Document inner      = document_of(import, path, source->channels);
  inner.has_path      = true;
  inner.includer      = outer;
  const char* refusal = og_load_file(source->arena, path, OG_MOST_IMPORT_BYTES, false, &inner.file);
  if (refusal) return og_complain(source, "cannot read '%.120s': %s", name, refusal);
  for (int depth = 1; outer; outer = outer->includer, ++depth) {
    if (outer->file.device == inner.file.device && outer->file.inode == inner.file.inode)
      return og_complain(source, "'%.120s' is being read already: the files include each other in a circle",
                         name);
    if (depth > MOST_DEPTH) return og_complain(source, "files are included more than %d deep", MOST_DEPTH);
  }
  return read_bytes(&inner) || report(&inner);
}

static bool read_outermost(Document* document, unsigned channels) {
  OgCorrection* correction = &document->import->correction;
  correction->wanted       = channels;
  correction->offered      = 0;
  if (!read_bytes(document)) return report(document);
  if (correction->offered & channels) return true;
  document->source.line = 0;
  og_complain(&document->source, "%s",
              correction->offered ? "all that it has is for the other channel"
                                  : "it has no Filter, Preamp or GraphicEQ line, and no table of gains");
  return report(document);
}

bool og_import_file(OgImport* import, const char* path, unsigned channels, bool may_wait) {
  Document document   = document_of(import, path, OG_BOTH_CHANNELS);
  document.has_path   = true;
  const char* refusal = og_load_file(import->arena, path, OG_MOST_IMPORT_BYTES, may_wait, &document.file);
  if (refusal) snprintf(import->error, sizeof import->error, "cannot read %.700s: %s", path, refusal);
  return !refusal && read_outermost(&document, channels);
}

bool og_import_text(OgImport* import, const char* name, const uint8_t* bytes, size_t size,
                    unsigned channels) {
  Document document = document_of(import, name, OG_BOTH_CHANNELS);
  document.file     = (OgLoadedFile){bytes, size};
  return read_outermost(&document, channels);
}

bool og_import_finish(OgImport* import, float* values) {
  const char* refusal = og_fit(import->arena, &import->correction, values, &import->fit);
  if (refusal) snprintf(import->error, sizeof import->error, "cannot use what was imported: %s", refusal);
  return !refusal;
}
