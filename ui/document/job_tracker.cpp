#include "ui/document/job_tracker.h"

#include "engine/model/errors.h"

namespace lamina::ui {
namespace {

std::vector<const JobTracker*> livingTrackers;

}  // namespace

JobTracker::JobTracker(QObject* parent) : QObject(parent) {
  livingTrackers.push_back(this);
}

JobTracker::~JobTracker() {
  cancel();
  std::erase(livingTrackers, this);
}

bool JobTracker::anyBusy() {
  return std::any_of(livingTrackers.begin(), livingTrackers.end(),
                     [](const JobTracker* jobs) { return jobs->busy(); });
}

void JobTracker::cancel() {
  requestStop();
  wanted_.clear();
  thread_.clear();
}

void JobTracker::requestStop() {
  for (const auto& control : wanted_) control->requestStop();
}

Progress JobTracker::progress() const {
  return busy() ? wanted_.front()->progress() : Progress{};
}

void JobTracker::submit(std::function<Delivery(Control&)> job) {
  const auto control = wanted_.emplace_back(std::make_shared<Control>());
  thread_.append([this, control, job = std::move(job)] {
    Delivery delivery;
    try {
      delivery = job(*control);
    } catch (const Cancelled&) {
      delivery = [] {};
    } catch (const std::bad_alloc&) {
      delivery = [this] { emit failed("There was not enough memory."); };
    } catch (const std::exception& error) {
      delivery = [this, message = QString::fromUtf8(error.what())] { emit failed(message); };
    }
    const std::scoped_lock lock(finishedMutex_);
    finished_.emplace_back(control, std::move(delivery));
    QMetaObject::invokeMethod(this, "deliverNext", Qt::QueuedConnection);
  });
  emit started();
}

void JobTracker::deliverNext() {
  std::unique_lock lock(finishedMutex_);
  const auto [control, delivery] = std::move(finished_.front());
  finished_.pop_front();
  lock.unlock();
  if (std::erase(wanted_, control) == 0) return;
  try {
    delivery();
  } catch (const InternalError& fault) {
    emit failed(QString::fromUtf8(fault.what()));
  }
  emit ended();
}

}  // namespace lamina::ui
