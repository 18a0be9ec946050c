// Settings as a tree, whichever notation they came in.
#pragma once

#include "eq/import/source.h"

typedef struct OgNode {
  const char*          key;  ///< Empty in a list.
  const char*          text; ///< Empty for a list or a map.
  uint32_t             line;
  const struct OgNode *first, *next;
} OgNode;

/// JSON, or PipeWire's looser form of it. NULL, with a complaint, if it is not.
const OgNode* og_parse_json(OgSource* source);

/// Likewise.
const OgNode* og_parse_yaml(OgSource* source);

// `node` may be NULL, and then has nothing.

/// The first of its members, or NULL.
const OgNode* og_first(const OgNode* node);

/// The member with this key, in any letter case. NULL if there is none, or it is null.
const OgNode* og_member(const OgNode* node, const char* key);

/// Empty if there is no such member.
const char* og_member_text(const OgNode* node, const char* key);

bool og_member_is(const OgNode* node, const char* key, const char* text);

/// `otherwise` if there is no such member, and NaN if it is not a number.
double og_member_number(const OgNode* node, const char* key, double otherwise);
