#pragma once

#include <QLineEdit>
#include <QStringListModel>

#include "ui/document/document.h"

namespace lamina::ui {

/// Suggests names while the user types. Enter selects the node of that name, or else all that contain it.
class NodeFinder : public QLineEdit {
  Q_OBJECT

 public:
  explicit NodeFinder(Document& document);

 signals:
  void found(const QString& summary);

 private:
  void search(const QString& text, bool selects);

  Document& document_;
  QStringListModel suggestions_{this};
  JobTracker searches_{this};
};

}  // namespace lamina::ui
