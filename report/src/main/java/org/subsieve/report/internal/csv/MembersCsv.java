package org.subsieve.report.internal.csv;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import org.subsieve.api.partition.Partition;
import org.subsieve.api.result.Division;
import org.subsieve.api.result.Finding;
import org.subsieve.api.result.Grouping;
import org.subsieve.api.result.Result;
import org.subsieve.internal.Numerals;
import org.subsieve.internal.files.OutputFiles;
import org.subsieve.report.internal.wording.Results;

/** The files that say which subgroup each set, or each row, is in. */
public final class MembersCsv {
  private static final byte[] EMPTY = {};
  private static final byte[] LEARN = encode("learn");
  private static final byte[] TEST = encode("test");
  private static final byte[] UNUSED = encode("unused");

  private MembersCsv() {}

  public static CsvFile sets(Result result) {
    List<String> regrouping =
        result.options().methods().stream()
            .filter(name -> result.findings().stream().anyMatch(finding -> regroups(finding, name)))
            .toList();
    List<String> header = CsvFile.names("by,set,subgroup");
    regrouping.forEach(name -> header.add("subgroup_" + name));
    return new CsvFile(
        header,
        out -> {
          for (Finding finding : result.findings()) {
            addSets(finding, regrouping, out);
          }
        });
  }

  private static void addSets(Finding finding, List<String> regrouping, CsvRows out)
      throws IOException {
    Labels labels = new Labels(finding, finding.grouping());
    Labels[] others = new Labels[regrouping.size()];
    for (int method = 0; method < others.length; method++) {
      others[method] = new Labels(finding, finding.method(regrouping.get(method)).grouping());
    }
    for (int set = 0, sets = finding.sets().size(); set < sets; set++) {
      out.cell(labels.by);
      labels.addSet(set, out);
      out.cell(labels.subgroupOf(set));
      for (Labels other : others) {
        out.cell(other.subgroupOf(set));
      }
      out.endRow();
    }
  }

  /** Lists a discovery's rows in the order of the input, whatever their {@code by} values. */
  public static CsvFile units(Result result) {
    return new CsvFile(CsvFile.names("by,row,subgroup,role,set"), out -> addUnits(result, out));
  }

  private static void addUnits(Result result, CsvRows out) throws IOException {
    PriorityQueue<Cursor> cursors = new PriorityQueue<>(Comparator.comparingLong(Cursor::row));
    for (Finding finding : result.findings()) {
      finding
          .grouping()
          .details()
          .division()
          .filter(division -> division.size() > 0)
          .ifPresent(division -> cursors.add(new Cursor(finding, division)));
    }
    long row = 1;
    while (!cursors.isEmpty() || row <= result.study().rows()) {
      if (cursors.isEmpty() || row < cursors.element().row()) {
        // A row without a by value is in no finding.
        out.add(List.of("", Long.toString(row++), "", "unused", ""));
        continue;
      }
      Cursor next = cursors.remove();
      row = next.addRun(out);
      if (next.hasMore()) {
        cursors.add(next);
      }
    }
  }

  private static boolean regroups(Finding finding, String method) {
    return !Results.sameSubgroups(finding, finding.method(method).grouping(), finding.grouping());
  }

  private static byte[] encode(String text) {
    return CsvRows.encode(OutputFiles.inertCell(text), false);
  }

  /** The cells that name a finding, its sets and a grouping's subgroups. */
  private static final class Labels {
    private final byte[] by;
    private final List<String> sets;
    private final Grouping grouping;
    private final byte[][] ids;

    Labels(Finding finding, Grouping grouping) {
      this.by = CsvRows.encode(OutputFiles.inertCell(finding.by()), true);
      this.sets = finding.sets();
      this.grouping = grouping;
      this.ids = new byte[grouping.subgroups().size()][];
      for (int index = 0; index < ids.length; index++) {
        ids[index] = encode(grouping.subgroups().get(index).id());
      }
    }

    byte[] subgroup(int index) {
      return index == Partition.LEFT_OUT ? EMPTY : ids[index];
    }

    byte[] subgroupOf(int set) {
      return subgroup(grouping.subgroupOf(set));
    }

    void addSet(int set, CsvRows out) throws IOException {
      if (sets instanceof Numerals) {
        out.cell(set + 1L);
      } else {
        out.cell(encode(sets.get(set)));
      }
    }
  }

  /** The rows of one finding that are still to be written. */
  private static final class Cursor {
    private final Labels labels;
    private final Division division;
    private int index;

    Cursor(Finding finding, Division division) {
      this.labels = new Labels(finding, finding.grouping());
      this.division = division;
    }

    boolean hasMore() {
      return index < division.size();
    }

    long row() {
      return division.row(index);
    }

    /**
     * Adds rows for as long as they are neighbours in the input, and returns the row after them.
     */
    long addRun(CsvRows out) throws IOException {
      long row = row();
      do {
        add(row++, out);
        index++;
      } while (hasMore() && row() == row);
      return row;
    }

    private void add(long row, CsvRows out) throws IOException {
      out.cell(labels.by);
      out.cell(row);
      out.cell(labels.subgroup(division.subgroup(index).orElse(Partition.LEFT_OUT)));
      out.cell(
          switch (division.role(index)) {
            case LEARN -> LEARN;
            case TEST -> TEST;
            case UNUSED -> UNUSED;
          });
      OptionalInt set = division.set(index);
      if (set.isPresent()) {
        labels.addSet(set.getAsInt(), out);
      } else {
        out.cell(EMPTY);
      }
      out.endRow();
    }
  }
}
