#include "ui/dialogs/figure_dialog.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

#include "ui/export/figure_file.h"
#include "ui/style/layouts.h"

namespace lamina::ui {
namespace {

constexpr double kPixelsPerMillimetre = kPixelsPerInch / 25.4;

QSpinBox* measureBox(const QString& name, const QString& unit, int least, int most, double value) {
  auto* box = new QSpinBox;
  box->setAccessibleName(name);
  box->setRange(least, most);
  box->setSuffix(' ' + unit);
  box->setValue(qRound(value));
  return box;
}

}  // namespace

FigureDialog::FigureDialog(const View& view, QWidget* parent)
    : QDialog(parent),
      view_(view),
      width_(measureBox("Width", "mm", 60, 500, view.exportSize().width() / kPixelsPerMillimetre)),
      height_(measureBox("Height", "mm", 40, 500, view.exportSize().height() / kPixelsPerMillimetre)),
      resolution_(measureBox("Resolution", "dpi", 72, 600, 300)),
      picture_(new QLabel) {
  setWindowTitle("Export " + view.title());
  picture_->setFixedSize(720, 460);
  picture_->setAlignment(Qt::AlignCenter);
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);
  buttons->button(QDialogButtonBox::Save)->setText("&Save as PNG, SVG or PDF…");
  connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  for (QSpinBox* box : {width_, height_})
    connect(box, qOverload<int>(&QSpinBox::valueChanged), this, &FigureDialog::preview);
  auto* layout = new QVBoxLayout(this);
  layout->addWidget(controlBar({new QLabel("Width"), width_, new QLabel("Height"), height_,
                                new QLabel("PNG resolution"), resolution_, nullptr}));
  layout->addWidget(picture_);
  layout->addWidget(buttons);
  preview();
}

QSize FigureDialog::figureSize() const {
  return QSize(width_->value(), height_->value()) * kPixelsPerMillimetre;
}

int FigureDialog::dotsPerInch() const {
  return resolution_->value();
}

void FigureDialog::preview() {
  if (!view_.hasFigure()) return;
  const QSize size = figureSize();
  const double ratio = devicePixelRatioF();
  const double scale = ratio * std::min({1.0, 1.0 * picture_->width() / size.width(),
                                         1.0 * picture_->height() / size.height()});
  previews_.replace([drawing = view_.drawing(size, Theme::paper()), size,
                     scale](Control& /*control*/) { return renderImage(drawing, size, scale, Qt::white); },
                    [this, ratio](QImage image) {
                      image.setDevicePixelRatio(ratio);
                      picture_->setPixmap(QPixmap::fromImage(image));
                    });
}

}  // namespace lamina::ui
