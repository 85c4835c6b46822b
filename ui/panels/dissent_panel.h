#pragma once

#include <QWidget>

#include "ui/document/workbench.h"

namespace lamina::ui {

/// A button for each thing that can be done about the layers that the fit found to disagree. Each starts a
/// run.
class DissentPanel : public QWidget {
  Q_OBJECT

 public:
  explicit DissentPanel(Workbench& bench);

 private:
  void follow();
  void offer(const QString& text, const std::function<void()>& change);
  /// Fits the evidence anew, with each layer's setting changed.
  void refit(const std::function<void(int layer, LayerSetting&)>& change);

  Workbench& bench_;
};

}  // namespace lamina::ui
