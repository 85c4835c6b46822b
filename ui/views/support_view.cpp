#include "ui/views/support_view.h"

#include <QMouseEvent>
#include <QPainter>
#include <cmath>

#include "ui/drawing/label_placer.h"
#include "ui/drawing/legend.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr double kTallestSupportCell = 80;
constexpr double kWidestSupportCell = 200;

class SupportMap {
 public:
  SupportMap(const Scene& scene, QSize size, const Theme& theme)
      : scene_(scene),
        theme_(theme),
        metrics_(theme.font),
        size_(size),
        layers_(static_cast<int>(scene.support.size())),
        groups_(static_cast<int>(scene.support.front().size())) {
    const double titles = widestLabel(metrics_, groupTitles());
    const double names = widestLabel(metrics_, scene.layerNames());
    const double left = std::min(titles, 0.33 * size.width()) + 26;
    cell_.setWidth(std::clamp((size.width() - left - 10) / layers_, 0.01, kWidestSupportCell));
    namesStand_ = names + 6 > cell_.width();
    origin_ = {left, 8 + (namesStand_ ? std::min(names, 0.36 * size.height()) : theme.lineHeight())};
    const double room = size.height() - origin_.y() - legendHeight(legend(), size.width() - 16, theme) - 12;
    cell_.setHeight(std::clamp(room / groups_, 0.01, kTallestSupportCell));
  }

  void draw(QPainter& painter) const {
    painter.setFont(theme_.font);
    const std::vector<QString> titles = titlesApart(groupTitles(), metrics_, origin_.x() - 22);
    const std::vector<QString> names =
        shortenedApart(scene_.layerNames(), metrics_, namesStand_ ? origin_.y() - 6 : cell_.width());
    for (int group = 0; group < groups_; ++group) {
      const QRectF row = boxOf(0, group);
      if (group % every(cell_.height()) == 0)
        drawLabel(painter, {4, row.top(), origin_.x() - 22, row.height()}, titles[group], theme_.text,
                  Qt::AlignRight);
      painter.fillRect(QRectF(origin_.x() - 13, row.top(), 8, row.height()),
                       theme_.colour(scene_.run->colours[group]));
      for (int layer = 0; layer < layers_; ++layer) drawCell(painter, layer, group);
    }
    for (int layer = 0; layer < layers_; layer += namesStand_ ? every(cell_.width()) : 1)
      drawName(painter, layer, names[layer]);
    const double top = origin_.y() + groups_ * cell_.height() + 6;
    drawLegend(painter, legend(), {8, top, size_.width() - 16.0, size_.height() - top}, theme_);
  }

  // The layer and the group.
  std::optional<std::pair<int, int>> cellAt(QPointF point) const {
    const double layer = std::floor((point.x() - origin_.x()) / cell_.width());
    const double group = std::floor((point.y() - origin_.y()) / cell_.height());
    if (layer < 0 || layer >= layers_ || group < 0 || group >= groups_) return std::nullopt;
    return std::pair(static_cast<int>(layer), static_cast<int>(group));
  }

 private:
  std::vector<QString> groupTitles() const {
    std::vector<QString> titles(groups_);
    for (int group = 0; group < groups_; ++group) titles[group] = scene_.run->titleOf(group);
    return titles;
  }

  int every(double room) const { return static_cast<int>(std::ceil(0.9 * metrics_.height() / room)); }
  QColor shadeOf(double support) const {
    return theme_.tint(support >= 0 ? theme_.colour(0) : theme_.apart, 0.05 + 0.95 * std::abs(support));
  }
  QRectF boxOf(int layer, int group) const {
    const double gap = std::min(1.0, cell_.width() / 8);
    return QRectF(origin_ + QPointF(layer * cell_.width(), group * cell_.height()), cell_)
        .adjusted(0, 0, -gap, -gap);
  }

  std::vector<LegendEntry> legend() const {
    using Sample = LegendEntry::Sample;
    std::vector<LegendEntry> entries{{"1: all its ties stay within the group", Sample::Box, shadeOf(1)},
                                     {"0: as by chance", Sample::Box, shadeOf(0)},
                                     {"−1: against the group", Sample::Box, shadeOf(-1)},
                                     {"Blank: no ties"}};
    if (const int all = groupCount(scene_.run->clustering()); all > groups_)
      entries.push_back({QString("The %1 largest of ").arg(groups_) + counted(all, "group")});
    return entries;
  }

  void drawCell(QPainter& painter, int layer, int group) const {
    const std::optional<double>& support = scene_.support[layer][group];
    if (!support) return;
    const QRectF box = boxOf(layer, group);
    painter.fillRect(box, shadeOf(*support));
    if (box.width() < metrics_.horizontalAdvance("−0.00") + 4 || every(cell_.height()) > 1) return;
    drawLabel(painter, box, QString::number(std::round(100 * *support) / 100 + 0.0, 'f', 2).replace('-', "−"),
              inkOn(shadeOf(*support)));
  }

  void drawName(QPainter& painter, int layer, const QString& name) const {
    const QRectF box = boxOf(layer, 0);
    const double line = theme_.lineHeight();
    if (!namesStand_)
      return drawLabel(painter, {box.left(), box.top() - line - 2, box.width(), line}, name, theme_.text);
    drawStandingLabel(painter, {box.center().x(), box.top() - 4}, box.top() - 6, name, theme_.text,
                      Qt::AlignBottom);
  }

  const Scene& scene_;
  const Theme& theme_;
  QFontMetricsF metrics_;
  QSize size_;
  int layers_;
  int groups_;
  QPointF origin_;
  QSizeF cell_;
  bool namesStand_ = false;
};

}  // namespace

SupportView::SupportView(Document& document) : Canvas("Support by layer"), document_(document) {
  setPlaceholder("After a run that finds groups, this shows which layers support each of them.");
  connect(&document, &Document::sceneChanged, this, &SupportView::refresh);
  connect(&document, &Document::replaced, this, &SupportView::forgetFrame);
}

bool SupportView::hasFigure() const {
  return document_.scene() && !document_.scene()->support.empty() &&
         !document_.scene()->support.front().empty();
}

QSize SupportView::exportSize() const {
  return {690, 110 + 18 * static_cast<int>(hasFigure() ? document_.scene()->support.front().size() : 0)};
}

Drawing SupportView::drawing(QSize size, const Theme& theme) const {
  return [scene = document_.scene(), size, theme](QPainter& painter) {
    SupportMap(*scene, size, theme).draw(painter);
  };
}

QString SupportView::tooltipAt(QPoint point) const {
  const Scene& scene = *document_.scene();
  const Theme theme = Theme::of(*this);
  const auto cell = SupportMap(scene, size(), theme).cellAt(point);
  if (!cell) return {};
  const std::optional<double>& support = scene.support[cell->first][cell->second];
  return scene.run->titleOf(cell->second) + " in " + scene.layerName(cell->first) + '\n' +
         (support ? "Support " + rounded(*support) : "No ties");
}

void SupportView::mousePressEvent(QMouseEvent* event) {
  if (event->button() != Qt::LeftButton || !hasFigure()) return;
  const ScenePtr scene = document_.scene();
  const Theme theme = Theme::of(*this);
  const auto cell = SupportMap(*scene, size(), theme).cellAt(event->pos());
  document_.select(cell ? scene->layout.discs[cell->second].members : std::vector<NodeId>());
  document_.setFocusLayer(cell ? scene->instance->layer(cell->first).networkLayer : kAllLayers);
}

}  // namespace lamina::ui
