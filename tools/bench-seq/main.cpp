// Times the sequence engine: the refrain-seq command against libdivsufsort, then each algorithm at two sizes.
// Every figure is CPU time, the least of several runs. Exits with 1 if the command misses its targets.

#include <refrain/repeats.hpp>

#include <divsufsort.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <ctime>
#include <random>
#include <utility>

#include "../seq/heap.hpp"

namespace {

using namespace refrain::repeats;

std::string random_text(std::size_t length, std::string_view alphabet) {
  std::mt19937 random(1);
  std::string text(length, ' ');
  for (char& letter : text) letter = alphabet[random() % alphabet.size()];
  return text;
}

std::string random_dna(std::size_t length) { return random_text(length, "ACGT"); }

std::string one_letter(std::size_t length) { return std::string().append(length, 'A'); }

std::string fibonacci_word(std::size_t length) {
  std::string word = "AC";
  for (std::size_t previous = 1; word.size() < length;) word.append(word, 0, std::exchange(previous, word.size()));
  return word.substr(0, length);
}

std::string long_unit(std::size_t length) {
  const std::string unit = random_dna(length / 3);
  return unit + unit + unit;
}

std::string doubled_letters(std::size_t length) {
  std::string text;
  for (const char letter : random_text(length / 2, "ACGT")) text.append(2, letter);
  return text;
}

// One letter in 25 is uncertain.
std::string ambiguous_dna(std::size_t length) {
  std::string alphabet = "RYSN";
  while (alphabet.size() < 100) alphabet += "ACGT";
  return random_text(length, alphabet);
}

std::string ambiguous_repeat(std::size_t length) {
  std::string text;
  while (text.size() < length) text += text.size() % 300 == 0 ? "CAR" : "CAG";
  return text;
}

std::string unknown_bases(std::size_t length) { return std::string().append(length, 'N'); }

double seconds_of(const std::function<void()>& work, int runs) {
  double least = 1e9;
  for (int run = 0; run < runs; ++run) {
    const std::clock_t start = std::clock();
    work();
    least = std::min(least, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return least;
}

struct Usage {
  double seconds, bytes;
};

// The whole process, from reading `input` to printing.
Usage run_cmr_c(std::FILE* input) {
  std::rewind(input);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  const std::array<const char*, 5> arguments{REFRAIN_SEQ, "mrrs", "--algorithm", "cmr-c", nullptr};
  pid_t child = 0;
  const int error = posix_spawn(&child, REFRAIN_SEQ, &actions, nullptr, const_cast<char**>(arguments.data()), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  rusage usage{};
  if (error != 0 || wait4(child, &status, 0, &usage) < 0 || status != 0)
    throw std::runtime_error(REFRAIN_SEQ " failed");
  const auto seconds = [](timeval time) { return static_cast<double>(time.tv_sec * 1'000'000 + time.tv_usec) / 1e6; };
  return {seconds(usage.ru_utime) + seconds(usage.ru_stime), static_cast<double>(usage.ru_maxrss) * 1024};
}

bool compare_with_suffix_sorting() {
  constexpr int length = 1'638'400;
  const std::string text = random_text(length, "ab");
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::tmpfile(), std::fclose);
  if (!file || std::fputs(text.c_str(), file.get()) < 0) throw std::runtime_error("cannot write a temporary file");
  std::vector<saidx_t> suffixes(length);
  const auto sort = [&] { divsufsort(reinterpret_cast<const sauchar_t*>(text.data()), suffixes.data(), length); };
  double sorting = 1e9, ours = 1e9, bytes = 0;
  for (int run = 0; run < 9; ++run) {
    sorting = std::min(sorting, seconds_of(sort, 1));
    const Usage usage = run_cmr_c(file.get());
    ours = std::min(ours, usage.seconds);
    bytes = std::max(bytes, usage.bytes / length);
  }
  std::printf("1,638,400 random binary letters\n  libdivsufsort's suffix array        %.3f s\n", sorting);
  std::printf(
      "  refrain-seq mrrs --algorithm cmr-c  %.3f s: %.2f times (target 3), %.0f bytes a letter (target 100)\n\n", ours,
      ours / sorting, bytes);
  return ours <= 3 * sorting && bytes <= 100;
}

using Generator = std::string (*)(std::size_t);
using Task = std::function<void(const std::string&)>;

void print_growth(const char* task_name, const Task& task, const char* input_name, Generator generate,
                  std::size_t length = 100'000) {
  const auto time = [&](const std::string& text) { return seconds_of([&] { task(text); }, 3); };
  const double small = time(generate(length)), large = time(generate(10 * length));
  std::printf("%-24s%-18s%9zu%11.1f%11.1f%9.1f\n", task_name, input_name, length, small * 1e3, large * 1e3,
              large / small);
  std::fflush(stdout);
}

Task mrrs_task(const MinimumOptions& options) {
  return [options](const std::string& text) { (void)minimum_rrs(from_utf8(text), {}, options); };
}

Task weighted_task(const WeightedOptions& options) {
  return [options](const std::string& text) { (void)find_repetitions(WeightedString::from_iupac(text), options); };
}

// A table with a row for each letter, and in it a cell labelled with the letter.
void reduce_table(const std::string& text) {
  std::vector<Node> nodes{{0, static_cast<std::uint32_t>(2 * text.size() + 1)}};
  for (const char letter : text) {
    const auto end = static_cast<std::uint32_t>(nodes.size() + 2);
    nodes.insert(nodes.end(), {{1, end}, {static_cast<Symbol>(letter), end}});
  }
  (void)minimum_rrt(Tree(std::move(nodes)));
}

void print_growth_on_plain_words(const char* name, const Task& task, std::size_t fibonacci_length = 100'000) {
  print_growth(name, task, "random DNA", random_dna);
  print_growth(name, task, "one letter", one_letter);
  print_growth(name, task, "Fibonacci", fibonacci_word, fibonacci_length);
}

// What record finding asks of the solver, hundreds of times a page.
void print_short_strings() {
  const std::vector<Symbol> letters = from_utf8(random_dna(1'000'000));
  RrsSolver solver({.width = 8});
  for (const std::size_t length : {4, 20, 100}) {
    const auto solve_all = [&] {
      for (std::size_t i = 0; i < letters.size(); i += length)
        (void)solver.solve(std::span(letters).subspan(i, length));
    };
    std::printf("width 8 on %3zu letters of random DNA: %.2f microseconds a call\n", length,
                seconds_of(solve_all, 3) * static_cast<double>(length));
  }
  std::printf("\n");
}

void print_growth_table() {
  std::printf("%-24s%-18s%9s%11s%11s%9s\n", "algorithm", "input", "n", "ms at n", "ms at 10n", "growth");
  const Task cmr_c = mrrs_task({.algorithm = Algorithm::cmr_c});
  const Task approx = [](const std::string& text) { (void)compress(from_utf8(text)); };
  print_growth("cmr", mrrs_task({.algorithm = Algorithm::cmr}), "random DNA", random_dna, 150);
  print_growth_on_plain_words("cmr-c", cmr_c, 3000);
  print_growth("cmr-c", cmr_c, "long unit, thrice", long_unit);
  print_growth_on_plain_words(
      "width-k, k = 20",
      mrrs_task({.repeat_cost = RepeatCost::linear(0.1, 1), .width = 20, .algorithm = Algorithm::width_k}));
  print_growth("auto, log cost", mrrs_task({.repeat_cost = RepeatCost::logarithmic(1)}), "random DNA", random_dna);
  print_growth("full RRT of a table", reduce_table, "random DNA", random_dna);
  print_growth("full RRT of a table", reduce_table, "one letter", one_letter);
  print_growth_on_plain_words("runs", [](const std::string& text) { (void)find_runs(from_utf8(text)); });
  print_growth_on_plain_words("root", [](const std::string& text) { (void)find_root(from_utf8(text)); });
  print_growth_on_plain_words("approx", approx);
  print_growth("approx", approx, "doubled letters", doubled_letters);
  print_growth_on_plain_words("weighted, z = 4", weighted_task({.z = 4}), 20'000);
  print_growth("weighted, z = 4", weighted_task({.z = 4}), "4% uncertain", ambiguous_dna);
  print_growth("weighted, z = 4", weighted_task({.z = 4}), "CAG with some R", ambiguous_repeat, 10'000);
  print_growth("weighted, z = 4", weighted_task({.z = 4}), "all N", unknown_bases, 10'000);
  print_growth("weighted, z = 64", weighted_task({.z = 64}), "4% uncertain", ambiguous_dna);
  print_growth("weighted, z = 64, valid", weighted_task({.z = 64, .valid_as_whole = true}), "4% uncertain",
               ambiguous_dna);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const bool targets_only = argc == 2 && std::string_view(argv[1]) == "--no-growth";
    if (argc > 1 && !targets_only) throw std::runtime_error("the only option is --no-growth");
    const bool on_target = compare_with_suffix_sorting();
    refrain::seq::tune_heap();
    if (!targets_only) {
      print_short_strings();
      print_growth_table();
    }
    return on_target ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "refrain-bench-seq: %s\n", error.what());
    return 2;
  }
}
