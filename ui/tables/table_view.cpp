#include "ui/tables/table_view.h"

#include <QContextMenuEvent>
#include <QHeaderView>
#include <QMenu>
#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QStyledItemDelegate>
#include <numeric>

#include "ui/style/text.h"
#include "ui/style/theme.h"

namespace lamina::ui {
namespace {

// Adds the swatch and the bar, whose colours depend on the view's palette.
class ExtrasDelegate : public QStyledItemDelegate {
 public:
  explicit ExtrasDelegate(TableView* table) : QStyledItemDelegate(table), table_(table) {}

  void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
    const RowExtras& extras = table_->content().extras[index.row()];
    if (extras.bar && index.column() == 1) {
      const Theme theme = Theme::of(*table_);
      const QRectF room = option.rect.adjusted(3, 3, -3, -3);
      const QRectF bar(room.center().x(), room.top(), *extras.bar * room.width() / 2, room.height());
      painter->fillRect(bar.normalized(), theme.tint(*extras.bar > 0 ? theme.colour(0) : theme.apart, 0.4));
    }
    QStyledItemDelegate::paint(painter, option, index);
  }

 protected:
  void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
    QStyledItemDelegate::initStyleOption(option, index);
    option->state &= ~QStyle::State_HasFocus;
    // Without a cell to fill, it is being measured.
    if (option->rect.isValid() && std::ranges::count(table_->content().titleColumns, index.column()) > 0) {
      const int margins = index.column() == 0 ? 28 : 8;
      option->text = titleWithin(option->text, QFontMetricsF(option->font), option->rect.width() - margins);
    }
    const std::optional<int> colour = table_->content().extras[index.row()].colour;
    if (!colour || index.column() != 0) return;
    constexpr int kSide = 12;
    const double ratio = table_->devicePixelRatioF();
    QPixmap swatch(QSize(kSide, kSide) * ratio);
    swatch.setDevicePixelRatio(ratio);
    swatch.fill(Qt::transparent);
    QPainter painter(&swatch);
    painter.setRenderHint(QPainter::Antialiasing);
    const Theme theme = Theme::of(*table_);
    painter.setPen(QPen(theme.background, 0.8));
    painter.setBrush(theme.colour(*colour));
    drawMarker(painter, {kSide / 2.0, kSide / 2.0}, 4.8, shapeOfColour(*colour));
    painter.end();
    option->features |= QStyleOptionViewItem::HasDecoration;
    option->icon.addPixmap(swatch, QIcon::Normal);
    option->icon.addPixmap(swatch, QIcon::Selected);
    option->decorationSize = {kSide, kSide};
  }

 private:
  TableView* table_;
};

}  // namespace

void styleTable(QTableView& table) {
  table.setShowGrid(false);
  table.setWordWrap(false);
  table.setTabKeyNavigation(false);
  table.setSelectionBehavior(QAbstractItemView::SelectRows);
  table.setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
  table.verticalHeader()->hide();
  table.verticalHeader()->setMinimumSectionSize(1);
  table.verticalHeader()->setDefaultSectionSize(table.fontMetrics().height() + 3);
  table.horizontalHeader()->setFixedHeight(table.fontMetrics().height() + 5);
  table.horizontalHeader()->setHighlightSections(false);
  table.horizontalHeader()->setSectionsClickable(false);
  table.horizontalHeader()->setMinimumSectionSize(20);
  // Measuring a column by a thousand rows, as Qt would, is felt at every change.
  table.horizontalHeader()->setResizeContentsPrecision(40);
}

TableView::TableView(const QString& title, int wideColumn) : wideColumn_(wideColumn) {
  setAccessibleName(title);
  setModel(&model_);
  setItemDelegate(new ExtrasDelegate(this));
  setFrameShape(QFrame::NoFrame);
  styleTable(*this);
  connect(verticalScrollBar(), &QScrollBar::valueChanged, this, &TableView::fitColumns, Qt::QueuedConnection);
  connect(&model_, &TableModel::checkRequested, this, &TableView::checkRequested);
  connect(this, &QTableView::activated, this, [this](const QModelIndex& index) {
    const RowExtras row = content().extras[index.row()];
    emit rowActivated(row);
  });
}

void TableView::setContent(TableContent content) {
  const QScopedValueRollback quietly(quiet_, true);
  model_.setContent(std::move(content));
  neededWidths_.clear();
  if (isVisible()) fitColumns();
}

// Measuring every row would be felt, so it goes by the first rows and by those with the longest texts.
int TableView::neededWidth(int column) const {
  constexpr int kFirstRows = 60;
  constexpr int kWidestColumn = 520;
  const std::vector<std::vector<Cell>>& rows = content().table.rows;
  int widest = horizontalHeader()->sectionSizeHint(column);
  std::size_t longest = 0;
  for (int row = 0; row < rows.size(); ++row) {
    const auto* text = std::get_if<std::string>(&rows[row][column]);
    const std::size_t length = text != nullptr ? text->size() : 0;
    if (row >= kFirstRows && length <= longest) continue;
    longest = std::max(longest, length);
    widest = std::max(widest, sizeHintForIndex(model_.index(row, column)).width() + 2);
  }
  return std::min(widest, kWidestColumn);
}

// The least that shows the rows in sight, with every name whole.
int TableView::widthInSight(int column) const {
  constexpr int kNarrowestTitle = 76;
  const int first = std::max(rowAt(0), 0);
  const int end = std::min(first + viewport()->height() / verticalHeader()->defaultSectionSize() + 2,
                           model_.rowCount({}));
  int widest = horizontalHeader()->sectionSizeHint(column);
  const bool hasTitles = std::ranges::count(content().titleColumns, column) > 0;
  for (int row = first; row < end; ++row) {
    const QModelIndex cell = model_.index(row, column);
    const int whole = sizeHintForIndex(cell).width() + 2;
    const bool mayBeCut = hasTitles && isNumberedTitle(cell.data().toString());
    widest = std::max(widest, mayBeCut ? std::min(whole, kNarrowestTitle) : whole);
  }
  return widest;
}

void TableView::fitColumns() {
  const int columns = model_.columnCount({});
  if (columns == 0) return;
  for (auto column = std::ssize(neededWidths_); column < columns; ++column)
    neededWidths_.push_back(neededWidth(static_cast<int>(column)));
  std::vector<int> widths = neededWidths_;
  int spare = viewport()->width() - std::accumulate(widths.begin(), widths.end(), 0);
  // Where room is short, a long name further down need not push the other columns out of sight yet, and
  // titles can be cut. The widest of these columns gives way first.
  const int wide = wideColumn_ < 0 ? columns - 1 : wideColumn_;
  std::vector<int> least = widths;
  for (const int column : content().titleColumns) least[column] = widthInSight(column);
  least[wide] = widthInSight(wide);
  const std::vector<int> all = singletons(columns);
  for (; spare < 0; ++spare) {
    const int column =
        std::ranges::max(all, {}, [&](int any) { return widths[any] > least[any] ? widths[any] : 0; });
    if (widths[column] <= least[column]) break;
    --widths[column];
  }
  widths[wide] += std::max(spare, 0);
  for (int column = 0; column < columns; ++column) setColumnWidth(column, widths[column]);
  fitHeight();
}

void TableView::fitHeight() {
  constexpr int kLeastRowsInSight = 2;
  constexpr int kMostRowsInSight = 500;
  if (!isFittedToRows_) return;
  const bool scrollsSideways = horizontalHeader()->length() > viewport()->width();
  const int around = 2 * frameWidth() + (horizontalHeader()->isHidden() ? 0 : horizontalHeader()->height()) +
                     (scrollsSideways ? horizontalScrollBar()->sizeHint().height() : 0);
  const auto heightOf = [&](int most) {
    return around + std::clamp(model_.rowCount({}), 1, most) * verticalHeader()->defaultSectionSize();
  };
  setMinimumHeight(heightOf(kLeastRowsInSight));
  setMaximumHeight(heightOf(kMostRowsInSight));
}

QSize TableView::sizeHint() const {
  const QSize usual = QTableView::sizeHint();
  return {usual.width(), isFittedToRows_ ? minimumHeight() : usual.height()};
}

std::vector<RowExtras> TableView::selectedRows() const {
  std::vector<RowExtras> rows;
  for (const QItemSelectionRange& range : selectionModel()->selection()) {
    for (int row = range.top(); row <= range.bottom(); ++row) rows.push_back(content().extras[row]);
  }
  return rows;
}

void TableView::markRows(const std::vector<int>& keys) {
  constexpr int kMostRanges = 500;  // Qt takes quadratic time over them.
  const std::vector<RowExtras>& rows = content().extras;
  const auto isMarked = [&](int row) {
    return row < rows.size() && std::binary_search(keys.begin(), keys.end(), rows[row].key);
  };
  QItemSelection marked;
  bool known = true;
  for (int row = 0; row < rows.size() && marked.size() < kMostRanges; ++row) {
    if (!isMarked(row)) continue;
    const QModelIndex first = model_.index(row, 0);
    while (isMarked(row + 1)) ++row;
    marked.select(first, model_.index(row, model_.columnCount({}) - 1));
    known =
        known && selectionModel()->isSelected(first) && selectionModel()->isSelected(model_.index(row, 0));
  }
  // The user's own pick stays as it is, with its anchor and its scroll position.
  if (known && !marked.isEmpty() && hasFocus()) return;
  const QScopedValueRollback quietly(quiet_, true);
  selectionModel()->select(marked, QItemSelectionModel::ClearAndSelect);
  if (marked.isEmpty() || known) return;
  selectionModel()->setCurrentIndex(marked.first().topLeft(), QItemSelectionModel::NoUpdate);
  scrollTo(marked.first().topLeft());
}

void TableView::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
  QTableView::selectionChanged(selected, deselected);
  if (!quiet_) emit rowsPicked();
}

QItemSelectionModel::SelectionFlags TableView::selectionCommand(const QModelIndex& index,
                                                                const QEvent* event) const {
  // A tick is not a pick.
  constexpr int kCheckBoxWidth = 22;
  const auto* mouse = dynamic_cast<const QMouseEvent*>(event);
  if (mouse != nullptr && index.flags().testFlag(Qt::ItemIsUserCheckable) &&
      mouse->x() < visualRect(index).left() + kCheckBoxWidth) {
    return QItemSelectionModel::NoUpdate;
  }
  return QTableView::selectionCommand(index, event);
}

void TableView::contextMenuEvent(QContextMenuEvent* event) {
  auto* menu = new QMenu(this);
  menu->setAttribute(Qt::WA_DeleteOnClose);
  menu->addActions(actions());
  menu->addSeparator();
  menu->addAction("&Copy table", this, &TableView::copyRequested)->setEnabled(!content().extras.empty());
  menu->addAction("&Export table…", this, &TableView::exportRequested)->setEnabled(!content().extras.empty());
  menu->popup(event->globalPos());
}

void TableView::keyPressEvent(QKeyEvent* event) {
  if (event->matches(QKeySequence::Copy)) return emit copyRequested();
  QTableView::keyPressEvent(event);
}

void TableView::showEvent(QShowEvent* event) {
  QTableView::showEvent(event);
  fitColumns();
}

void TableView::resizeEvent(QResizeEvent* event) {
  QTableView::resizeEvent(event);
  fitColumns();
}

}  // namespace lamina::ui
