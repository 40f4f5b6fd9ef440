#include <catch2/catch.hpp>

#include <sys/wait.h>

#include <array>
#include <cstdlib>

#include "support/files.hpp"

namespace refrain::seq {
namespace {

using Catch::Contains;

struct Outcome {
  int status;
  std::string out, err;
};

// Runs a shell command in a new folder, with `seq` standing for the program and `input` in the file `in` and on stdin.
Outcome shell(const std::string& command, const std::string& input = "") {
  const test::ScratchFolder folder;
  test::write_file(folder / "in", input);
  const std::string script =
      "seq() { '" REFRAIN_SEQ "' \"$@\"; }; cd '" + folder.path().string() + "' && { " + command + "; } <in >out 2>err";
  const int status = std::system(script.c_str());
  return {WEXITSTATUS(status), test::read_file(folder / "out"), test::read_file(folder / "err")};
}

// A command, its input, and what it prints.
using Example = std::array<std::string, 3>;

void check_output(const Example& example) {
  CAPTURE(example[0], example[1]);
  const Outcome outcome = shell(example[0], example[1]);
  CHECK(outcome.out == example[2] + '\n');
  CHECK(outcome.err.empty());
  CHECK(outcome.status == 0);
}

TEST_CASE("each command prints its JSON", "[seq]") {
  check_output(GENERATE(values<Example>({
      {"seq mrrs --json", "abaababaab\n", R"({"size": 6, "rrs": "(ab(a)^2b)^2"})"},
      {"seq mrrs --json", "\"\"\"語((", R"j({"size": 5, "rrs": "(\")^3語(\\()^2"})j"},
      {"seq tree --json", "r(a(x x) a(x x) b)\n", R"j({"size": 6, "rrt": "r((a((x)^2))^2 b)"})j"},
      {"seq expand --json", "(a\\u{9})^2", R"({"text": "a\ta\t"})"},
      {"seq runs --json", "ababa\nab\n", "{\"runs\": [{\"start\": 0, \"end\": 5, \"period\": 2}]}\n{\"runs\": []}"},
      {"seq squares --json", "aaa",
       R"({"squares": [{"start": 0, "end": 2, "period": 1}, {"start": 1, "end": 3, "period": 1}]})"},
      {"seq root --json", "ababab", R"({"root": "ab", "count": 3})"},
      {"seq approx --json", "abaababaab",
       R"({"compressed": "(aba)^2baab", "repeats": [{"start": 0, "end": 6, "period": 3, "count": 2, "unit": "aba"}]})"},
      {"seq weighted --z 2 --json", "a[b:0.5,c:0.5]ab",
       R"({"repetitions": [{"start": 0, "end": 4, "period": 2, "exponent": 2, "unit": "ab", )"
       R"("black": [{"offset": 1, "letter": "b"}]}]})"},
  })));
}

TEST_CASE("options change the answer, and plain output is tab-separated", "[seq]") {
  check_output(GENERATE(values<Example>({
      {"seq mrrs --algorithm cmr --repeat-cost log:1", "abababab", "5\t(ab)^4"},
      {"seq mrrs --algorithm width-k --width 1", "aabaab", "6\t(a)^2b(a)^2b"},
      {"seq mrrs --width full --repeat-cost linear:0.1,0.2", "aaa", "1.5\t(a)^3"},
      {"seq mrrs --algorithm cmr-c --repeat-cost const:9", "aaa", "3\taaa"},
      {"seq mrrs --letter-cost 'é=5,,=2,==0' --letter-cost b=0.5", "éé,=b", "8.5\t(é)^2,=b"},
      {"seq tree --letter-cost td=3,tr=0", "tr(td td)", "4\ttr((td)^2)"},
      {"seq runs", "x\naabaab", "2\t0\t2\t1\ta\n2\t0\t6\t3\taab\n2\t3\t5\t1\ta"},
      {"seq approx --mismatch 0.25", "abcdabxd", "(abcd)^2\n  0-8: 2 copies of abcd"},
      {"seq approx --shift 1", "abcdacbd", "(abcd)^2\n  0-8: 2 copies of abcd"},
      {"seq weighted --iupac --z 2", "ARR", "1\t0\t3\t1\t3\tA\t-\n1\t1\t3\t1\t2\tA\t0:A\n1\t1\t3\t1\t2\tG\t0:G"},
      {"seq weighted --iupac --z 2 --valid", "ARR", "1\t0\t2\t1\t2\tA\t-"},
      {"seq mrrs | cut -f2 | seq expand", "111(^\\\\\\2\t\t\t語", "111(^\\\\\\2\t\t\t語"},
      {"seq tree | cut -f2 | seq expand --tree", "r(2 2 \\( \\( 7)", "r(2 2 \\( \\( 7)"},
  })));
}

TEST_CASE("input is read as people have it", "[seq]") {
  const std::string fasta = "\r\n>one first\r\nacg\r\n; note\r\nAC g\r\n\r\n>none\r\n>two\r\ntt";
  const std::string roots = "one\tACG\t2\nnone\t\t0\ntwo\tT\t2";
  check_output(GENERATE_COPY(values<Example>({
      {"seq root", "\xEF\xBB\xBF\naa\r\n\nAa", "\t0\na\t2\n\t0\nAa\t1"},
      {"seq root", fasta, roots},
      {"gzip | seq root -", fasta, roots},
      {"(head -c 20 in | gzip; tail -c +21 in | gzip; gzip </dev/null) >parts.gz; seq root parts.gz", fasta, roots},
      {"gzip | seq root", std::string(300'000, 'a'), "a\t300000"},
      {"seq root --json", ">id \xFF x\naa",
       "{\"name\": \"id\", \"description\": \"\uFFFD x\", \"root\": \"A\", \"count\": 2}"},
      {"seq root", ">\x1B[2J\naa", "?[2J\tA\t2"},
      {"seq root --input lines", ">a>a", ">a\t2"},
      {"seq root in in", "aa", "in:1\ta\t2\nin:1\ta\t2"},
      {"seq mrrs --letter-cost a=5", ">x\nac", "x\t6\tAC"},
  })));
}

TEST_CASE("bad input gets one line that says where and why", "[seq]") {
  const Example example = GENERATE(values<Example>({
      {"seq", "", "a command must come first"},
      {"seq mrs", "", "'mrs' is no command; choose one of mrrs"},
      {"seq runs --width 3", "", "'--width'; see refrain-seq runs --help"},
      {"seq mrrs --width -1", "", "--width -1: it cannot be negative"},
      {"seq tree --width 0", "a\nb", "the width must be at least 1"},
      {"seq mrrs --letter-cost a=-1", "", "--letter-cost a=-1: 'a' has a negative weight"},
      {"seq mrrs --letter-cost ab=1", "", "'ab' is not one letter"},
      {"seq mrrs --letter-cost a=1,", "", "expected a list such as"},
      {"seq mrrs --repeat-cost linear:1", "", "expected const:C, linear:A,B or log:C"},
      {"seq mrrs --repeat-cost const:-1", "", "weights cannot be negative"},
      {"seq mrrs --algorithm cmr-c --repeat-cost log:1", "a\nb", "cmr-c needs a constant repeat cost"},
      {"seq mrrs --algorithm cmr", std::string(20'000, 'a'), "use auto, or cmr-c"},
      {"seq approx --mismatch 2", "a\nb", "must be from 0 to 1"},
      {"seq weighted --z 0.5", "a\nb", "z is 0.5"},
      {"seq weighted --z nan", "", "'nan' is not a number"},
      {"seq weighted in", "a\nb[a:0.5,b:0.6]", "in, line 2: column 2: the probabilities sum to 1.1, not 1"},
      {"seq weighted --iupac", ">gene\nAC\nGX", "line 1, record 'gene': column 4: 'X' is not an IUPAC"},
      {"seq weighted --iupac --z 1e9 --max-steps 1e7", std::string(99, 'N'), "use a smaller z"},
      {"seq tree", "r(a", "line 1: column 2: this '(' is never closed"},
      {"seq expand", "((a)^99999)^99999", "the expansion would be longer"},
      {"seq root missing", "", "missing: No such file"},
      {"seq root .", "", ".: Is a directory"},
      {"seq root", "\xFF\xFE", "this is UTF-16"},
      {"seq root --input fasta", "ACGT", "line 1 comes before any FASTA header"},
      {"gzip | head -c 15 | seq root", ">x\nACGTTGCA", "the gzip data is cut short"},
      {"seq root", "\x1F\x8B not gzip", "the gzip data is damaged"},
      {"seq root >/dev/full", "aa", "cannot write the output: No space left"},
  }));
  CAPTURE(example[0]);
  const Outcome outcome = shell(example[0], example[1]);
  CHECK_THAT(outcome.err, Catch::StartsWith("refrain-seq: ") && Contains(example[2]));
  CHECK(outcome.err.find('\n') == outcome.err.size() - 1);
  CHECK(outcome.out.empty());
  CHECK(outcome.status == 2);
}

TEST_CASE("a bad line or file does not stop the rest", "[seq]") {
  const Outcome outcome = shell("seq root --json", "aa\n\xFF\nbb\n");
  CHECK(outcome.out == R"({"root": "a", "count": 2}
{"error": {"kind": "syntax", "message": "standard input, line 2: column 1: the text is not valid UTF-8"}}
{"root": "b", "count": 2}
)");
  CHECK(outcome.status == 2);
  CHECK(shell("seq root missing in", "aa").out == "in:1\ta\t2\n");
}

TEST_CASE("a closed pipe is quiet", "[seq]") {
  check_output({"seq squares | head -n 1", std::string(100'000, 'a'), "1\t0\t2\t1"});
  check_output({"trap '' PIPE; seq squares | head -n 1", std::string(100'000, 'a'), "1\t0\t2\t1"});
}

TEST_CASE("the help is grouped, and the man page has each of its options", "[seq]") {
  const std::string help = shell("seq --help").out;
  CHECK_THAT(help, Contains("Exact repeats:") && Contains("Options of weighted:") && Contains("Examples:"));
  CHECK_THAT(shell("seq approx --help").out, Contains("lossy") && !Contains("--iupac"));
  std::string manual = test::read_file(REFRAIN_SEQ_MANUAL);
  std::erase(manual, '\\');
  for (std::size_t at = help.find("  --"); at != std::string::npos; at = help.find("  --", at + 1)) {
    CHECK_THAT(manual, Contains(help.substr(at + 2, help.find(' ', at + 2) - at - 2)));
  }
}

}  // namespace
}  // namespace refrain::seq
