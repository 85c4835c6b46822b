#include "engine/io/read/report.h"

#include <algorithm>

#include "engine/io/read/text/text.h"

namespace lamina::reading {

void Report::describeFile(const std::string& file, const std::string& how) {
  const auto same = std::find_if(descriptions_.begin(), descriptions_.end(),
                                 [&](const Description& known) { return known.how == how; });
  if (same == descriptions_.end()) {
    descriptions_.push_back({how, {file}});
  } else {
    same->files.push_back(file);
  }
}

void Report::guess(const std::string& file, Guess guess) {
  const std::string flag = "--" + std::string(describe(guess.setting).name);
  if (guess.doubtful && said_.insert(flag + " " + guess.value).second) {
    notice((file.empty() ? "" : file + ": ") + guess.reason + ". If that is wrong, use " + flag + ".");
  }
  std::vector<Guess>& guesses = result_.guesses;
  const auto same = std::find_if(guesses.begin(), guesses.end(),
                                 [&](const Guess& known) { return known.setting == guess.setting; });
  if (same == guesses.end()) {
    guesses.push_back(std::move(guess));
  } else if (guess.doubtful && !same->doubtful) {
    *same = std::move(guess);
  }
}

void Report::notice(std::string sentence) {
  if (said_.insert(sentence).second) notices_.push_back(std::move(sentence));
}

void Report::tally(std::int64_t count, const std::string& one, const std::string& many,
                   const std::string& example) {
  if (count == 0) return;
  const auto same =
      std::find_if(tallies_.begin(), tallies_.end(), [&](const Tally& known) { return known.many == many; });
  if (same == tallies_.end()) {
    tallies_.push_back({count, one, many, example});
  } else {
    same->count += count;
  }
}

void Report::finish() {
  std::vector<std::string>& notices = result_.notices;
  for (const Description& description : descriptions_) {
    notices.push_back("Read " + listed(description.files, 2) + " as " + description.how + ".");
  }
  notices.insert(notices.end(), notices_.begin(), notices_.end());
  for (const Tally& total : tallies_) {
    const std::string example =
        total.example.empty() ? "" : (total.count == 1 ? " (" : " (first: ") + total.example + ")";
    notices.push_back(grouped(total.count) + " " + (total.count == 1 ? total.one : total.many) + example +
                      ".");
  }
}

}  // namespace lamina::reading
