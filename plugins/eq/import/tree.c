// The parsers are PipeWire's own, which is only a header, and LibYAML.
#include "eq/import/tree.h"

#include "param/number_text.h"

#include <spa/utils/json.h>
#include <yaml.h>

#include <strings.h>

enum { MOST_DEPTH = 32, MOST_NODES = 30000 };

// Takes a document's parts in the order in which they are written.
typedef struct {
  OgSource* source;
  OgNode*   nodes;
  uint32_t  count, depth;
  struct {
    OgNode *node, *last;
    bool    is_map;
  } open[MOST_DEPTH];
  const char* key; ///< That waits for its value.
} Builder;

static bool begin(Builder* builder, OgSource* source, bool is_map) {
  *builder = (Builder){source, OG_ARRAY(source->arena, OgNode, MOST_NODES), 1};
  if (!builder->nodes) return false;
  *builder->nodes         = (OgNode){"", ""};
  builder->open[0].node   = builder->nodes;
  builder->open[0].is_map = is_map;
  return true;
}

static OgNode* add_node(Builder* builder, const char* text) {
  if (builder->count == MOST_NODES) {
    og_complain(builder->source, "it has more than %d values", MOST_NODES);
    return NULL;
  }
  OgNode *node = &builder->nodes[builder->count++], *last = builder->open[builder->depth].last;
  *node = (OgNode){builder->key ? builder->key : "", text, builder->source->line};
  *(last ? &last->next : &builder->open[builder->depth].node->first) = node;
  builder->open[builder->depth].last                                 = node;
  builder->key                                                       = NULL;
  return node;
}

static bool add_text(Builder* builder, const char* text, size_t length) {
  char* copy = OG_ARRAY(builder->source->arena, char, length + 1);
  if (!copy) return false;
  memcpy(copy, text, length);
  if (!builder->open[builder->depth].is_map || builder->key) return add_node(builder, copy);
  builder->key = copy;
  return true;
}

static bool enter(Builder* builder, bool is_map) {
  if (builder->depth + 1 == MOST_DEPTH)
    return og_complain(builder->source, "it is nested more than %d deep", MOST_DEPTH - 1);
  OgNode* node = add_node(builder, "");
  ++builder->depth;
  builder->open[builder->depth].node   = node;
  builder->open[builder->depth].last   = NULL;
  builder->open[builder->depth].is_map = is_map;
  return node;
}

static void leave(Builder* builder) {
  if (builder->depth) --builder->depth;
  builder->key = NULL;
}

// The braces round the whole may be left out.
const OgNode* og_parse_json(OgSource* source) {
  Builder         builder;
  struct spa_json levels[MOST_DEPTH];
  const char*     counted = source->text;
  if (!begin(&builder, source, true)) return NULL;
  spa_json_init(levels, source->text, strlen(source->text));
  source->line = 1;
  for (bool going = true; going;) {
    struct spa_json* level  = &levels[builder.depth];
    const char*      token  = NULL;
    const int        length = spa_json_next(level, &token);
    for (; counted < level->cur; ++counted) source->line += *counted == '\n' && counted[1];
    if (length < 0 || (!length && builder.depth && level->cur == level->end)) {
      going = og_complain(source, "it is not whole, or not JSON");
    } else if (!length && !builder.depth) {
      const OgNode* first = builder.nodes->first;
      return first && !*first->key ? first : builder.nodes;
    } else if (!length) {
      leave(&builder);
    } else if (spa_json_is_container(token, length)) {
      if ((going = enter(&builder, *token == '{'))) spa_json_enter(level, level + 1);
    } else if (*token != '#' && *token != '\n') {
      const bool quoted = *token == '"' && length > 1;
      going             = add_text(&builder, token + quoted, (size_t)(length - 2 * quoted));
    }
  }
  return NULL;
}

static bool hear_yaml(Builder* builder, const yaml_event_t* event) {
  builder->source->line = (uint32_t)event->start_mark.line + 1;
  switch (event->type) {
  case YAML_SCALAR_EVENT:
    return add_text(builder, (const char*)event->data.scalar.value, event->data.scalar.length);
  case YAML_MAPPING_START_EVENT: return enter(builder, true);
  case YAML_SEQUENCE_START_EVENT: return enter(builder, false);
  case YAML_MAPPING_END_EVENT:
  case YAML_SEQUENCE_END_EVENT: leave(builder); return true;
  case YAML_ALIAS_EVENT:
    return og_complain(builder->source, "an alias is not followed: write its values out");
  default: return true;
  }
}

const OgNode* og_parse_yaml(OgSource* source) {
  Builder       builder;
  yaml_parser_t parser;
  if (!begin(&builder, source, false) || !yaml_parser_initialize(&parser))
    return og_arena_fail(source->arena);
  yaml_parser_set_input_string(&parser, (const unsigned char*)source->text, strlen(source->text));
  bool read = true;
  for (bool ended = false; read && !ended;) {
    yaml_event_t event;
    if (!yaml_parser_parse(&parser, &event)) {
      source->line = (uint32_t)parser.problem_mark.line + 1;
      read         = og_complain(source, "it is not YAML: %s", parser.problem ? parser.problem : "no memory");
      break;
    }
    ended = event.type == YAML_STREAM_END_EVENT;
    read  = hear_yaml(&builder, &event);
    yaml_event_delete(&event);
  }
  yaml_parser_delete(&parser);
  return !read ? NULL : builder.nodes->first ? builder.nodes->first : builder.nodes;
}

const OgNode* og_first(const OgNode* node) {
  return node ? node->first : NULL;
}

const OgNode* og_member(const OgNode* node, const char* key) {
  const OgNode* member = og_first(node);
  while (member && strcasecmp(member->key, key) != 0) member = member->next;
  return member && strcmp(member->text, "null") != 0 && strcmp(member->text, "~") != 0 ? member : NULL;
}

const char* og_member_text(const OgNode* node, const char* key) {
  const OgNode* member = og_member(node, key);
  return member ? member->text : "";
}

bool og_member_is(const OgNode* node, const char* key, const char* text) {
  return !strcasecmp(og_member_text(node, key), text);
}

double og_member_number(const OgNode* node, const char* key, double otherwise) {
  const char* text = og_member_text(node, key);
  if (!*text) return otherwise;
  return og_number_read(&text, &otherwise) && !*text ? otherwise : (double)NAN;
}
