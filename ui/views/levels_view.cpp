#include "ui/views/levels_view.h"

#include <QMouseEvent>
#include <QPainter>

#include "ui/drawing/alluvial.h"
#include "ui/drawing/label_placer.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr double kShareOfLevelGaps = 0.15;
constexpr double kWidthOfLevelBand = 10;

class LevelDiagram {
 public:
  LevelDiagram(const LevelFlows& flows, QSize size, const Theme& theme)
      : flows_(flows),
        theme_(theme),
        area_(QRectF({}, size).adjusted(10, 12 + flows.columns.front().caption.size() * theme.lineHeight(),
                                        -6, -8)),
        pitch_(area_.width() / static_cast<double>(flows.columns.size())),
        perNode_((1 - kShareOfLevelGaps) * area_.height() /
                 static_cast<double>(flows.run->clustering().size())) {}

  void draw(QPainter& painter) const {
    for (int column = 0; column + 1 < flows_.columns.size(); ++column) drawRibbons(painter, column);
    for (int column = 0; column < flows_.columns.size(); ++column) {
      const bool isShown = column == flows_.run->run.ownLevel();
      const QStringList& caption = flows_.columns[column].caption;
      for (int line = 0; line < caption.size(); ++line) {
        painter.setFont(isShown && line == 0 ? theme_.boldFont() : theme_.font);
        drawLabel(
            painter,
            {area_.left() + column * pitch_, 6 + line * theme_.lineHeight(), pitch_ - 4, theme_.lineHeight()},
            caption[line], line == 0 ? theme_.text : theme_.muted, Qt::AlignLeft);
      }
      for (const LevelFlows::Band& band : flows_.columns[column].bands) {
        const QRectF box = boxOf(column, band);
        painter.fillRect(box, theme_.colour(band.colour));
        if (box.height() < theme_.font.pixelSize()) continue;
        const QRectF room(box.right() + 3, box.top(), pitch_ - kWidthOfLevelBand - 6, box.height());
        drawLabel(painter, room, titleWithin(band.title, QFontMetricsF(painter.font()), room.width()),
                  theme_.text, Qt::AlignLeft);
      }
    }
  }

  // The column, or −1; and its band, or null over its caption.
  std::pair<int, const LevelFlows::Band*> hitAt(QPointF point) const {
    const int column = std::clamp(static_cast<int>((point.x() - area_.left()) / pitch_), 0,
                                  static_cast<int>(flows_.columns.size()) - 1);
    if (point.y() < area_.top()) return {column, nullptr};
    for (const LevelFlows::Band& band : flows_.columns[column].bands) {
      if (point.y() >= boxOf(column, band).top() && point.y() <= boxOf(column, band).bottom())
        return {column, &band};
    }
    return {-1, nullptr};
  }

 private:
  QRectF boxOf(int column, const LevelFlows::Band& band) const {
    const double gap =
        kShareOfLevelGaps * area_.height() / static_cast<double>(flows_.columns[column].bands.size());
    return {area_.left() + column * pitch_, area_.top() + perNode_ * band.above + gap * (band.rank + 0.5),
            kWidthOfLevelBand, perNode_ * static_cast<double>(band.members.size())};
  }

  void drawRibbons(QPainter& painter, int column) const {
    const LevelFlows::Column& coarse = flows_.columns[column];
    const LevelFlows::Column& fine = flows_.columns[column + 1];
    std::vector<double> left(coarse.bands.size());
    std::vector<double> right(fine.bands.size());
    for (const auto& [from, to, nodes] : coarse.toNext) {
      const double height = perNode_ * nodes;
      painter.fillPath(
          ribbonShape(boxOf(column, coarse.bands[from]).topRight() + QPointF(0, left[from]),
                      boxOf(column + 1, fine.bands[to]).topLeft() + QPointF(0, right[to]), height),
          translucent(theme_.colour(fine.bands[to].colour), 0.3));
      left[from] += height;
      right[to] += height;
    }
  }

  const LevelFlows& flows_;
  const Theme& theme_;
  QRectF area_;
  double pitch_;
  double perNode_;
};

}  // namespace

LevelsView::LevelsView(Workbench& bench) : Canvas("Levels"), bench_(bench) {
  setPlaceholder(
      "Groups lie within larger groups. The levels show which split into which, from coarse to fine.");
}

void LevelsView::setFlows(LevelFlowsPtr flows) {
  flows_ = std::move(flows);
  forgetFrame();
}

Drawing LevelsView::drawing(QSize size, const Theme& theme) const {
  return
      [flows = flows_, size, theme](QPainter& painter) { LevelDiagram(*flows, size, theme).draw(painter); };
}

QString LevelsView::tooltipAt(QPoint point) const {
  const Theme theme = Theme::of(*this);
  const auto [column, band] = LevelDiagram(*flows_, size(), theme).hitAt(point);
  if (band != nullptr) return band->title + " · " + counted(std::ssize(band->members), "node");
  return column < 0 ? QString()
                    : "A higher resolution gives smaller groups. These stay much the same over this range of "
                      "it.\nAgreement is 1 for the same groups and 0 for chance (adjusted Rand "
                      "index).\nClick to show this level.";
}

void LevelsView::mousePressEvent(QMouseEvent* event) {
  if (event->button() != Qt::LeftButton || !hasFigure()) return;
  const Theme theme = Theme::of(*this);
  const auto [column, band] = LevelDiagram(*flows_, size(), theme).hitAt(event->pos());
  if (column >= 0 && band == nullptr) return bench_.queue.showLevel(column);
  bench_.document.select(band != nullptr ? band->members : std::vector<NodeId>());
}

}  // namespace lamina::ui
