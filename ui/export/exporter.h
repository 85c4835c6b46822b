#pragma once

#include <iosfwd>

#include "ui/document/document.h"
#include "ui/tables/table_view.h"
#include "ui/views/view.h"

namespace lamina::ui {

/// Asks where to write, and writes off the GUI thread. What it writes is what was shown when it was asked.
class Exporter : public QObject {
  Q_OBJECT

 public:
  Exporter(Document& document, QWidget* window);

  /// These three need a current run.
  void exportClustering();
  void exportLayerClusters();
  void exportResult();
  void exportReport(const std::vector<View*>& views);
  void exportNetwork();

  void exportFigure(const View& view);
  void copyFigure(const View& view);
  void exportTable(const TableView& table);
  /// Puts what repeats the current run on the clipboard.
  enum class Language { Shell, Python };
  void copyRun(Language language);
  void copyTable(const TableView& table);

  JobTracker& jobs() { return jobs_; }

 signals:
  void finished(const QString& message);
  void failed(const QString& message);

 private:
  /// Gets the extension, which is one of those in the filters.
  using Writer = std::function<void(std::ostream&, const std::string& extension)>;

  void save(const QString& what, const QStringList& filters, const Writer& writer);

  Document& document_;
  QWidget* window_;
  JobTracker jobs_{this};
};

}  // namespace lamina::ui
