#include <gtest/gtest.h>

#include "tests/driver/window_driver.h"

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  const lamina::test::PrivateApplication application;
  // The platform without a display reports each thing that it cannot do.
  qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    if (type != QtDebugMsg && !message.startsWith("This plugin does not support"))
      ADD_FAILURE() << message.toStdString();
  });
  return RUN_ALL_TESTS();
}
