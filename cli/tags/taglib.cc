#include <apetag.h>
#include <attachedpictureframe.h>
#include <chapterframe.h>
#include <cmath>
#include <flacfile.h>
#include <generalencapsulatedobjectframe.h>
#include <id3v1tag.h>
#include <id3v2tag.h>
#include <mp4file.h>
#include <mpegfile.h>
#include <opusfile.h>
#include <privateframe.h>
#include <tbytevectorstream.h>
#include <textidentificationframe.h>
#include <tfilestream.h>
#include <tpropertymap.h>
#include <unistd.h>
#include <vorbisfile.h>
#include <xiphcomment.h>

extern "C" {
#include "io/memory.h"
#include "tags/taglib.h"
}

using namespace TagLib;

namespace {

// Lends `work` TagLib's own stream on one of our files. The two share an offset, which is put back.
template <typename Work> void with_stream(FILE* ours, bool read_only, Work work) {
  const off_t place = lseek(fileno(ours), 0, SEEK_CUR);
  {
    FileStream stream(dup(fileno(ours)), read_only);
    work(&stream);
  }
  lseek(fileno(ours), place, SEEK_SET);
}

class Id3InMemory {
public:
  explicit Id3InMemory(OgBytes bytes)
      : stream(ByteVector(reinterpret_cast<char*>(bytes.data), static_cast<unsigned>(bytes.size))),
        file(&stream, ID3v2::FrameFactory::instance(), false) {
  }
  ID3v2::Tag& tag() {
    return *file.ID3v2Tag(true);
  }

private:
  ByteVectorStream stream;
  MPEG::File       file;
};

const char* kept(const String& text) {
  return og_printed("%s", text.toCString(true));
}

OgBytes kept(const ByteVector& bytes) {
  return og_joined({}, bytes.data(), bytes.size());
}

ByteVector bytes_of(const OgTag* tag) {
  return {reinterpret_cast<char*>(tag->bytes.data), static_cast<unsigned>(tag->bytes.size)};
}

// A key that is taken is passed over, so that a file's best tag outranks its others.
void add_texts(OgTags* tags, const PropertyMap& texts) {
  for (const auto& [key, values] : texts) {
    if (og_find_tag(tags, OG_TAG_TEXT, key.toCString(true))) continue;
    for (auto value = values.begin(); value != values.end(); ++value) {
      if (!value->isEmpty() && (value == values.begin() || *value != values.front()))
        og_add_tag(tags, {OG_TAG_TEXT, kept(key), kept(*value)});
    }
  }
}

void add_picture(OgTags* tags, const FLAC::Picture& picture) {
  og_add_tag(tags, {OG_TAG_PICTURE, "PICTURE", "cover art", kept(picture.render())});
}

void add_picture(OgTags* tags, const ByteVector& data, const String& mime, int type,
                 const String& description) {
  FLAC::Picture picture;
  picture.setData(data);
  picture.setMimeType(mime);
  picture.setType(static_cast<FLAC::Picture::Type>(type));
  picture.setDescription(description);
  add_picture(tags, picture);
}

// "RVA2", "PRIV:TRAKTOR4".
String frame_key(const ID3v2::Frame* frame) {
  String key(frame->frameID());
  if (const auto* owned = dynamic_cast<const ID3v2::PrivateFrame*>(frame)) key += ":" + owned->owner();
  if (const auto* object = dynamic_cast<const ID3v2::GeneralEncapsulatedObjectFrame*>(frame))
    key += ":" + object->description();
  return key.upper();
}

// Only a tag can be asked what a frame means.
PropertyMap texts_in(ID3v2::Frame* frame) {
  ID3v2::Tag alone;
  alone.addFrame(frame);
  const PropertyMap texts = alone.properties();
  alone.removeFrame(frame, false);
  return texts;
}

ID3v2::Version version_of(const ID3v2::Tag& id3) {
  return id3.header()->majorVersion() < 4 ? ID3v2::v3 : ID3v2::v4;
}

void add_id3(OgTags* tags, const ID3v2::Tag& id3) {
  add_texts(tags, id3.properties());
  for (ID3v2::Frame* frame : id3.frameList()) {
    const bool is_chapter = frame->frameID() == "CHAP" || frame->frameID() == "CTOC";
    if (const auto* art = dynamic_cast<ID3v2::AttachedPictureFrame*>(frame)) {
      add_picture(tags, art->picture(), art->mimeType(), art->type(), art->description());
    } else if (texts_in(frame).isEmpty()) {
      const String what = is_chapter ? "chapters" : "ID3 frame " + String(frame->frameID());
      og_add_tag(tags, {OG_TAG_ID3_FRAME, kept(frame_key(frame)), kept(what)});
    }
  }
  tags->id3 = kept(id3.render(version_of(id3)));
}

void add_comments(OgTags* tags, Ogg::XiphComment* comments) {
  if (!comments) return;
  add_texts(tags, comments->properties());
  for (const FLAC::Picture* picture : comments->pictureList()) add_picture(tags, *picture);
}

void read_flac(OgTags* tags, IOStream* stream) {
  FLAC::File file(stream, ID3v2::FrameFactory::instance(), false);
  add_comments(tags, file.xiphComment());
  for (const FLAC::Picture* picture : file.pictureList()) add_picture(tags, *picture);
  if (file.hasID3v2Tag()) add_id3(tags, *file.ID3v2Tag());
}

void read_mp3(OgTags* tags, IOStream* stream) {
  MPEG::File file(stream, ID3v2::FrameFactory::instance(), false);
  if (file.hasID3v2Tag()) add_id3(tags, *file.ID3v2Tag());
  if (file.hasAPETag()) add_texts(tags, file.APETag()->properties());
  if (file.hasAPETag() && !file.APETag()->properties().unsupportedData().isEmpty())
    og_lose(tags, "APE pictures");
  if (file.hasID3v1Tag()) add_texts(tags, file.ID3v1Tag()->properties());
}

void read_mp4(OgTags* tags, IOStream* stream) {
  const MP4::File file(stream, false);
  if (!file.isValid() || !file.tag()) return;
  file.tag()->removeItem("\251too"); // The encoder, which TagLib 1 takes for the person who ran it.
  add_texts(tags, file.properties());
  for (const MP4::CoverArt& art : file.tag()->item("covr").toCoverArtList()) {
    const char* mime = art.format() == MP4::CoverArt::PNG ? "image/png" : "image/jpeg";
    add_picture(tags, art.data(), mime, FLAC::Picture::FrontCover, "");
  }
}

template <typename Work> void with_ogg(IOStream* stream, Work work) {
  if (Ogg::Opus::File::isSupported(stream)) {
    Ogg::Opus::File file(stream, false);
    work(file, file.tag());
  } else if (Ogg::Vorbis::File::isSupported(stream)) {
    Ogg::Vorbis::File file(stream, false);
    work(file, file.tag());
  }
}

PropertyMap texts_of(const OgTags* tags) {
  PropertyMap texts;
  OG_FOR_EACH_TAG (tag, tags) {
    if (tag->kind == OG_TAG_TEXT && !tag->spare)
      texts[String(tag->key, String::UTF8)].append(String(tag->text, String::UTF8));
  }
  return texts;
}

void set_comments(OgTags* tags, Ogg::XiphComment& comments) {
  for (const auto& refused : comments.setProperties(texts_of(tags))) og_lose(tags, kept(refused.first));
}

void move_chapter(ID3v2::ChapterFrame& chapter, double ratio) {
  const auto moved = [ratio](unsigned ms) {
    return static_cast<unsigned>(fmin(round(ms * ratio), UINT32_MAX));
  };
  chapter.setStartTime(moved(chapter.startTime()));
  chapter.setEndTime(moved(chapter.endTime()));
  chapter.setStartOffset(UINT32_MAX); // "Not given": the bytes have all moved.
  chapter.setEndOffset(UINT32_MAX);
}

// A text that has changed stays in the frame that it came in, which is where its readers look for it.
void update_frames(ID3v2::Tag& id3, const OgTags* tags, const PropertyMap& texts, double time_ratio) {
  for (ID3v2::Frame* frame : ID3v2::FrameList(id3.frameList())) {
    const PropertyMap own = texts_in(frame);
    if (own.isEmpty() && !og_find_tag(tags, OG_TAG_ID3_FRAME, frame_key(frame).toCString(true))) {
      id3.removeFrame(frame);
    } else if (auto* chapter = dynamic_cast<ID3v2::ChapterFrame*>(frame)) {
      move_chapter(*chapter, time_ratio);
    } else if (dynamic_cast<ID3v2::UserTextIdentificationFrame*>(frame) && !texts.contains(own)) {
      const auto text = texts.find(own.begin()->first); // Indexing would add the key, even to a const map.
      if (text != texts.end() && text->second.size() == 1) frame->setText(text->second.front());
    }
  }
}

ID3v2::Frame* new_picture_frame(const FLAC::Picture& picture) {
  auto* frame = new ID3v2::AttachedPictureFrame;
  frame->setPicture(picture.data());
  frame->setMimeType(picture.mimeType());
  frame->setType(static_cast<ID3v2::AttachedPictureFrame::Type>(picture.type()));
  frame->setDescription(picture.description());
  return frame;
}

} // namespace

void og_taglib_read(OgTags* tags, FILE* stream) {
  with_stream(stream, true, [tags](IOStream* own) {
    if (tags->family == OG_FLAC_FILE) read_flac(tags, own);
    if (tags->family == OG_MP3_FILE) read_mp3(tags, own);
    if (tags->family == OG_MP4_FILE) read_mp4(tags, own);
    if (tags->family == OG_OGG_FILE)
      with_ogg(own, [tags](File&, Ogg::XiphComment* comments) { add_comments(tags, comments); });
  });
}

void og_taglib_read_id3(OgTags* tags, OgBytes id3) {
  add_id3(tags, Id3InMemory(id3).tag());
}

OgBytes og_taglib_make_id3(const OgTags* tags, double time_ratio) {
  Id3InMemory       old(tags->id3);
  ID3v2::Tag&       id3   = old.tag();
  const PropertyMap texts = texts_of(tags);
  update_frames(id3, tags, texts, time_ratio);
  id3.setProperties(texts);
  OG_FOR_EACH_TAG (tag, tags) {
    if (tag->kind == OG_TAG_PICTURE) id3.addFrame(new_picture_frame(FLAC::Picture(bytes_of(tag))));
  }
  return id3.isEmpty() ? OgBytes{} : kept(id3.render(version_of(id3)));
}

OgBytes og_taglib_make_comments(OgTags* tags) {
  Ogg::XiphComment comments;
  set_comments(tags, comments);
  return kept(comments.render(false));
}

void og_taglib_tag_ogg(OgTags* tags, FILE* stream) {
  const auto tag_and_save = [tags](File& file, Ogg::XiphComment* comments) {
    if (!comments) return;
    set_comments(tags, *comments);
    OG_FOR_EACH_TAG (tag, tags) {
      if (tag->kind == OG_TAG_PICTURE) comments->addPicture(new FLAC::Picture(bytes_of(tag)));
    }
    file.save();
  };
  with_stream(stream, false, [&](IOStream* own) { with_ogg(own, tag_and_save); });
}
