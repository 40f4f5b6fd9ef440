#pragma once

#include <array>

#include "settings.hpp"

namespace refrain::seq {

/// What the help says of a command.
struct CommandManual {
  Command command;
  std::string_view name, group, summary, details, examples;
};

inline constexpr std::array<CommandManual, 8> command_manuals{{
    {Command::mrrs, "mrrs", "Shortest descriptions", "the smallest way to write a string with nested repetitions",
     "Prints the size and the RRS. In an RRS, a backslash goes before the letters ( ) ^ \\ and\n"
     "before a digit that follows a count.\n",
     "  echo abaababaab | refrain-seq mrrs                  # 6  (ab(a)^2b)^2\n"
     "  refrain-seq mrrs --width 20 --repeat-cost linear:0.1,1 --json genome.fa.gz\n"},
    {Command::tree, "tree", "Shortest descriptions", "the smallest way to write a labelled tree with repeated siblings",
     "A line is a tree: a label, then its children in parentheses. Prints the size and the RRT.\n",
     "  echo 'r(a(x x) a(x x) b)' | refrain-seq tree        # 6  r((a((x)^2))^2 b)\n"},
    {Command::expand, "expand", "Shortest descriptions", "the string or tree that an RRS or RRT stands for",
     "Undoes mrrs, or with --tree undoes tree.\n",
     "  echo '(ab(a)^2b)^2' | refrain-seq expand            # abaababaab\n"},
    {Command::runs, "runs", "Exact repeats", "every maximal stretch with two or more copies of a period",
     "Prints a row a run: sequence, start, end, period and unit.\n",
     "  echo mississippi | refrain-seq runs                 # ississi, ss, ss, pp\n"},
    {Command::squares, "squares", "Exact repeats", "every square whose unit is not itself a repetition",
     "Prints a row a square: sequence, start, end and period.\n",
     "  echo ababa | refrain-seq squares                    # abab, baba\n"},
    {Command::root, "root", "Exact repeats", "the smallest unit of which the whole string is copies",
     "Prints the unit and the number of copies.\n", "  echo ababab | refrain-seq root                      # ab  3\n"},
    {Command::approx, "approx", "Inexact repeats",
     "repeats that may hold errors, by a quick compression; live on a terminal",
     "Prints the compressed string and its repeats. It is a heuristic and misses some. With --shift\n"
     "or --mismatch it is lossy: a repeat is written as its first copy.\n"
     "With no input on a terminal it compresses as you type. Return lists the repeats; Ctrl-D ends.\n",
     "  echo abcdabxd | refrain-seq approx --mismatch 0.25  # (abcd)^2\n"},
    {Command::weighted, "weighted", "Inexact repeats", "tandem repeats where letters have probabilities",
     "A line is like aab[a:0.5,b:0.5]bab. Prints every start and primitive unit that has two or more\n"
     "copies: sequence, start, end, period, exponent, unit, and offset:letter for each black position.\n",
     "  echo 'ab[a:0.5,c:0.5]b' | refrain-seq weighted      # ab, twice\n"
     "  refrain-seq weighted --iupac --z 8 --valid reads.fa\n"},
}};

inline constexpr std::string_view input_manual =
    "Reads one sequence a line (UTF-8), or FASTA, plain or gzipped, from files or standard input.\n"
    "Positions count from 0 and ends are exclusive. Exit status: 0, or 2 if anything failed.\n";

}  // namespace refrain::seq
