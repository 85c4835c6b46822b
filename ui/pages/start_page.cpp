#include "ui/pages/start_page.h"

#include <QCommandLinkButton>
#include <QDir>
#include <QLabel>
#include <QScrollArea>

#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"
#include "ui/style/theme.h"

namespace lamina::ui {
namespace {

constexpr int kStartColumnWidth = 440;

QCommandLinkButton* linkButton(const QString& title, const QString& description) {
  auto* button = new QCommandLinkButton(menuText(title), description);
  button->setIcon({});
  button->setIconSize({0, 0});
  button->setFixedWidth(kStartColumnWidth);
  button->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
  button->setFixedHeight(static_cast<QWidget*>(button)->heightForWidth(kStartColumnWidth));
  button->setCursor(Qt::PointingHandCursor);
  return button;
}

}  // namespace

QString pathsTitle(const QStringList& paths) {
  const QString first = QFileInfo(QDir::cleanPath(paths[0])).fileName();
  return paths.size() == 1 ? first : first + " and " + QString::number(paths.size() - 1) + " more";
}

StartPage::StartPage() : recent_(new QVBoxLayout) {
  auto* logo = new QLabel;
  logo->setPixmap(namedIcon("lamina", palette()).pixmap(64));
  auto* masthead = new QGridLayout;
  masthead->setHorizontalSpacing(16);
  masthead->addWidget(logo, 0, 0, 2, 1);
  masthead->addWidget(headingLabel("Lamina", 2.2), 0, 1);
  masthead->addWidget(noteLabel("The groups that hold across the layers of a network: at every level, how "
                                "sure they are, and who changes."),
                      1, 1);
  masthead->setColumnStretch(1, 1);

  auto* own = new QVBoxLayout;
  own->addWidget(headingLabel("Your data", 1.2));
  QCommandLinkButton* open =
      linkButton("Open files…",
                 "Edges, sightings, votes, signals, features, matrices, GraphML, Pajek and "
                 "more. You can also drop them here.");
  QCommandLinkButton* folder = linkButton("Open a folder…", "Each file in it becomes a layer.");
  connect(open, &QPushButton::clicked, this, &StartPage::openRequested);
  connect(folder, &QPushButton::clicked, this, &StartPage::folderRequested);
  own->addWidget(open);
  own->addWidget(folder);
  own->addSpacing(12);
  own->addLayout(recent_);
  own->addStretch();

  auto* offered = new QVBoxLayout;
  offered->addWidget(headingLabel("Synthetic examples", 1.2));
  for (const Example& example : examples()) {
    QCommandLinkButton* button = linkButton(qtext(example.title), qtext(example.summary));
    connect(button, &QPushButton::clicked, this, [this, example] { emit exampleChosen(example); });
    offered->addWidget(button);
  }
  offered->addStretch();

  auto* sheet = new QWidget;
  auto* grid = new QGridLayout(sheet);
  grid->setSpacing(24);
  grid->addLayout(masthead, 1, 1, 1, 2);
  grid->addLayout(own, 2, 1);
  grid->addLayout(offered, 2, 2);
  for (const int margin : {0, 3}) {
    grid->setColumnStretch(margin, 1);
    grid->setRowStretch(margin, 1 + margin / 3);
  }
  own->setSpacing(4);
  offered->setSpacing(4);
  auto* scroll = new QScrollArea;
  scroll->setFrameShape(QFrame::NoFrame);
  scroll->setFocusPolicy(Qt::NoFocus);
  scroll->setWidgetResizable(true);
  scroll->setWidget(sheet);
  stackIn(this, {scroll});
}

void StartPage::setRecent(const QList<QStringList>& recent) {
  while (const std::unique_ptr<QLayoutItem> item{recent_->takeAt(0)}) item->widget()->deleteLater();
  if (!recent.isEmpty()) recent_->addWidget(headingLabel("Recent", 1.2));
  for (const QStringList& paths : recent.mid(0, 4)) {
    const auto shortened = [this](const QString& text) {
      return fontMetrics().elidedText(text, Qt::ElideMiddle, kStartColumnWidth * 3 / 4);
    };
    QCommandLinkButton* button =
        linkButton(shortened(pathsTitle(paths)), shortened(QFileInfo(paths[0]).absolutePath()));
    connect(button, &QPushButton::clicked, this, [this, paths] { emit recentChosen(paths); });
    recent_->addWidget(button);
  }
}

}  // namespace lamina::ui
