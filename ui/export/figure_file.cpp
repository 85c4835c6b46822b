#include "ui/export/figure_file.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>
#include <stdexcept>

namespace lamina::ui {
namespace {

void paintOn(QPaintDevice& device, const Drawing& drawing, QSize size, double scale) {
  QPainter painter;
  if (!painter.begin(&device)) throw std::runtime_error("the figure could not be drawn");
  painter.setRenderHint(QPainter::Antialiasing);
  painter.scale(scale, scale);
  painter.fillRect(QRect({}, size), Qt::white);
  drawing(painter);
}

}  // namespace

QByteArray figurePng(const Drawing& drawing, QSize size, int dotsPerInch) {
  QImage image = renderImage(drawing, size, dotsPerInch / kPixelsPerInch, Qt::white);
  image.setDotsPerMeterX(qRound(dotsPerInch / 0.0254));
  image.setDotsPerMeterY(image.dotsPerMeterX());
  QBuffer buffer;
  if (!image.save(&buffer, "PNG")) throw std::runtime_error("the figure could not be encoded");
  return buffer.data();
}

QByteArray figureSvg(const Drawing& drawing, QSize size) {
  QBuffer buffer;
  QSvgGenerator generator;
  generator.setOutputDevice(&buffer);
  generator.setResolution(static_cast<int>(kPixelsPerInch));
  generator.setSize(size);
  generator.setViewBox(QRect({}, size));
  generator.setTitle("Lamina figure");
  generator.setDescription("Made with Lamina " LAMINA_VERSION);
  paintOn(generator, drawing, size, 1);
  return buffer.data();
}

QByteArray figurePdf(const Drawing& drawing, QSize size) {
  constexpr int kResolution = 960;
  QBuffer buffer;
  buffer.open(QIODevice::WriteOnly);
  QPdfWriter writer(&buffer);
  writer.setCreator("Lamina " LAMINA_VERSION);
  writer.setResolution(kResolution);
  writer.setPageSize(QPageSize(QSizeF(size) / kPixelsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
  writer.setPageMargins({0, 0, 0, 0});
  paintOn(writer, drawing, size, kResolution / kPixelsPerInch);
  return buffer.data();
}

QByteArray figureFile(const Drawing& drawing, QSize size, const std::string& extension, int dotsPerInch) {
  return extension == ".svg"   ? figureSvg(drawing, size)
         : extension == ".pdf" ? figurePdf(drawing, size)
                               : figurePng(drawing, size, dotsPerInch);
}

}  // namespace lamina::ui
