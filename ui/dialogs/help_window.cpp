#include "ui/dialogs/help_window.h"

#include <QDir>
#include <QListWidget>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

#include "ui/style/layouts.h"

namespace lamina::ui {
namespace {

class ManualBrowser : public QTextBrowser {
 public:
  ManualBrowser() {
    setOpenExternalLinks(true);
    document()->setDocumentMargin(16);
    connect(this, &QTextBrowser::sourceChanged, this, &ManualBrowser::tidy);
  }

  QVariant loadResource(int type, const QUrl& name) override {
    if (type != QTextDocument::ImageResource) return QTextBrowser::loadResource(type, name);
    constexpr double kWidest = 700;
    QImage image(":/docs/images/" + name.fileName());
    if (image.width() > kWidest)
      image = image.scaledToWidth(qRound(kWidest * devicePixelRatioF()), Qt::SmoothTransformation);
    if (image.width() > kWidest) image.setDevicePixelRatio(devicePixelRatioF());
    return image;
  }

 private:
  // Qt sets Markdown's headings and tables without any room.
  void tidy() {
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
      QTextBlockFormat format = block.blockFormat();
      if (format.headingLevel() == 0) continue;
      format.setTopMargin(18);
      format.setBottomMargin(6);
      QTextCursor(block).setBlockFormat(format);
    }
    for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
      auto* table = qobject_cast<QTextTable*>(frame);
      if (table == nullptr) continue;
      QTextTableFormat format = table->format();
      format.setBorderCollapse(true);
      format.setBorderBrush(palette().mid());
      format.setCellSpacing(0);
      format.setCellPadding(4);
      format.setTopMargin(6);
      format.setBottomMargin(8);
      table->setFormat(format);
    }
  }
};

}  // namespace

HelpWindow::HelpWindow(QWidget* parent) : QDialog(parent) {
  setWindowTitle("Lamina manual");
  auto* pages = new QListWidget;
  auto* browser = new ManualBrowser;
  QStringList files{"tutorial.md", "choosing.md", "questions.md", "runs.md", "window.md", "formats.md"};
  files << QDir(":/docs").entryList({"*.md"});
  files.removeDuplicates();
  for (const QString& name : files) {
    QFile file(":/docs/" + name);
    if (!file.open(QIODevice::ReadOnly)) continue;
    auto* item = new QListWidgetItem(QString::fromUtf8(file.readLine()).mid(2).trimmed(), pages);
    item->setData(Qt::UserRole, QUrl("qrc:/docs/" + name));
  }
  pages->setWordWrap(true);
  pages->setSpacing(2);
  connect(pages, &QListWidget::currentItemChanged, browser, [browser](const QListWidgetItem* item) {
    const QUrl page = item == nullptr ? QUrl() : item->data(Qt::UserRole).toUrl();
    if (page.isValid() && page.fileName() != browser->source().fileName()) browser->setSource(page);
  });
  connect(browser, &QTextBrowser::sourceChanged, pages, [pages](const QUrl& source) {
    for (int row = 0; row < pages->count(); ++row) {
      if (pages->item(row)->data(Qt::UserRole).toUrl().fileName() == source.fileName())
        pages->setCurrentRow(row);
    }
  });
  pages->setCurrentRow(0);
  stackIn(this, {splitPanes(Qt::Horizontal, {{pages, 21}, {browser, 79}})});
  resize(1000, 680);
}

}  // namespace lamina::ui
