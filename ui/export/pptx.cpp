#include <fmt/core.h>

#include <algorithm>
#include <ranges>

#include "emulators/base/embedded_file.h"
#include "ui/export/deck.h"
#include "ui/export/drawing_ml.h"
#include "ui/export/zip_archive.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab {

EmbeddedFiles slideFiles();

namespace ui {
namespace {

constexpr std::string_view kXmlDeclaration = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";

/// A file of resources/slides, with `content` in the place that it has for it.
std::string slidePart(std::string_view path, std::string_view content = "") {
  return fmt::format(fmt::runtime(std::ranges::find(slideFiles(), path, &EmbeddedFile::path)->content), content);
}

/// A part of a package in the Open Packaging Conventions, under ppt/.
struct PartName {
  /// As its content type and its relationships call it.
  std::string_view kind;
  std::size_t number = 1;

  std::string folder() const { return fmt::format("{}{}", kind, kind == "theme" ? "" : "s"); }
  std::string file() const { return fmt::format("{}{}.xml", kind, number); }
};

class Package {
 public:
  /// The related parts get the ids rId1, rId2 and so on.
  void add(const PartName& name, std::string xml, const std::vector<PartName>& related = {}) {
    add("ppt/" + name.folder(), name.file(),
        name.kind == "theme" ? "theme" : fmt::format("presentationml.{}", name.kind), std::move(xml), related);
  }

  Result<std::string> finish(std::string presentation, const std::vector<PartName>& related) {
    add("ppt", "presentation.xml", "presentationml.presentation.main", std::move(presentation), related);
    files_.emplace_back("_rels/.rels", relationships(relationship(1, "officeDocument", "ppt/presentation.xml")));
    files_.emplace(
        files_.begin(), "[Content_Types].xml",
        fmt::format(
            R"({}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">)"
            R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
            R"(<Default Extension="xml" ContentType="application/xml"/>{}</Types>)",
            kXmlDeclaration, types_));
    return zipArchiveOf(files_);
  }

 private:
  static std::string relationship(std::ptrdiff_t id, std::string_view kind, std::string_view target) {
    return fmt::format(R"(<Relationship Id="rId{}" Target="{}" )"
                       R"(Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{}"/>)",
                       id, target, kind);
  }

  static std::string relationships(std::string_view each) {
    return fmt::format(
        R"({}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>)",
        kXmlDeclaration, each);
  }

  void add(const std::string& folder, const std::string& file, std::string_view type, std::string xml,
           const std::vector<PartName>& related) {
    types_ += fmt::format(
        R"(<Override PartName="/{}/{}" ContentType="application/vnd.openxmlformats-officedocument.{}+xml"/>)", folder,
        file, type);
    files_.emplace_back(folder + "/" + file, std::move(xml));
    std::string each;
    for (const auto& [index, other] : std::views::enumerate(related))
      each += relationship(index + 1, other.kind, (folder == "ppt" ? "" : "../") + other.folder() + "/" + other.file());
    if (!each.empty()) files_.emplace_back(folder + "/_rels/" + file + ".rels", relationships(each));
  }

  ArchivedFiles files_;
  std::string types_;
};

/// The lines are joined again, so that the text flows when it is edited.
std::string paragraphsXml(const std::vector<TextLine>& lines) {
  std::string xml;
  for (const auto paragraph :
       lines | std::views::chunk_by([](const TextLine&, const TextLine& next) { return next.continues; })) {
    const TextStyle& style = paragraph.front().style;
    xml += fmt::format(
        R"(<a:p><a:pPr><a:lnSpc><a:spcPts val="{}"/></a:lnSpc><a:spcBef><a:spcPts val="{}"/></a:spcBef></a:pPr>)",
        style.lineHeight() * 72, style.spaceAbove * 75);
    for (const TextLine& line : paragraph) {
      for (const markup::Span& span : line.spans)
        xml += runXml(toQt(span.text), style.pixels, style.ink, style.bold || span.bold, span.italic, span.code);
    }
    xml += "</a:p>";
  }
  return xml;
}

std::string textXml(const Slide::Text& text, int id, std::string_view name, std::string_view placeholder = "") {
  if (text.lines.empty()) return "";
  return fmt::format(
      R"(<p:sp><p:nvSpPr><p:cNvPr id="{}" name="{}"/><p:cNvSpPr/><p:nvPr>{}</p:nvPr></p:nvSpPr>)"
      R"(<p:spPr><a:xfrm>{}</a:xfrm><a:prstGeom prst="rect"/></p:spPr><p:txBody>)"
      R"(<a:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="t"><a:noAutofit/></a:bodyPr>{})"
      R"(</p:txBody></p:sp>)",
      id, name, placeholder, placeXml(text.box), paragraphsXml(text.lines));
}

std::string slideXml(const Deck& deck, std::size_t index) {
  const Slide& slide = deck.slides[index];
  std::string shapes =
      textXml(slide.title, 2, "Title", R"(<p:ph type="title"/>)") + textXml(slide.subtitle, 3, "Facts") +
      textXml(slide.body, 4, "Text", R"(<p:ph type="body" idx="1"/>)") + textXml(deck.footOf(index), 5, "Foot");
  if (slide.figure) shapes += shapesOf(slide.figureBox, deck.title, 6, slide.figure);
  return slidePart("slide.xml", shapes);
}

std::string notesXml(const Slide& slide) {
  constexpr int kNotePixels = 16;
  std::string paragraphs;
  for (const std::string& note : slide.notes)
    paragraphs += R"(<a:p><a:pPr marL="0" indent="0"/>)" +
                  runXml(toQt(note), kNotePixels, lightTheme().text, false, false, false) + "</a:p>";
  return slidePart("notes.xml", paragraphs.empty() ? "<a:p/>" : paragraphs);
}

}  // namespace

Result<std::string> toPptx(const Deck& deck) {
  // ECMA-376 part 1, 19.7.13.
  constexpr std::size_t kFirstSlideId = 256;
  const PartName master{"slideMaster"};
  const PartName layout{"slideLayout"};
  const PartName notesMaster{"notesMaster"};
  Package package;
  package.add({"theme", 1}, slidePart("theme.xml"));
  package.add({"theme", 2}, slidePart("theme.xml"));
  package.add(master, slidePart("master.xml"), {layout, {"theme", 1}});
  package.add(layout, slidePart("layout.xml"), {master});
  package.add(notesMaster, slidePart("notes_master.xml"), {{"theme", 2}});
  std::vector<PartName> parts{master, notesMaster, {"theme", 1}};
  std::string list;
  for (std::size_t index = 0; index < deck.slides.size(); ++index) {
    const PartName slide{"slide", index + 1};
    const PartName notes{"notesSlide", index + 1};
    package.add(slide, slideXml(deck, index), {layout, notes});
    package.add(notes, notesXml(deck.slides[index]), {notesMaster, slide});
    parts.push_back(slide);
    list += fmt::format(R"(<p:sldId id="{}" r:id="rId{}"/>)", kFirstSlideId + index, parts.size());
  }
  return package.finish(slidePart("presentation.xml", list), parts);
}

}  // namespace ui
}  // namespace pushlab
