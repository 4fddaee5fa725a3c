package io.graphkin.format.delimited;

import io.graphkin.format.file.InputNumbers;
import java.util.BitSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Gives each column one type, so that the code 2E3 does not become 2000 while 2F3 below it stays text. */
final class ColumnTypes {
    private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "?", "-");
    private static final Pattern LIKE_A_CODE = Pattern.compile("\\d++[eE]\\d++");

    private final int width;
    private final BitSet withText = new BitSet();
    private final BitSet withNumber = new BitSet();
    private final BitSet withPlainNumber = new BitSet();

    ColumnTypes(int width) {
        this.width = width;
    }

    static boolean isMissing(String cell) {
        return cell.length() < 5 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    void add(Row row) {
        for (int column = 0; column < Math.min(width, row.cells().size()); column++) {
            String cell = row.cell(column);
            if (InputNumbers.isNumber(cell.replace(',', '.'))) {
                withNumber.set(column);
                if (!withPlainNumber.get(column) && !LIKE_A_CODE.matcher(cell).matches()) {
                    withPlainNumber.set(column);
                }
            } else if (!isMissing(cell)) {
                withText.set(column);
            }
        }
    }

    /** Whether the column has numbers, and nothing else but marks of missing values. */
    boolean holdsNumbers(int column) {
        return withNumber.get(column) && !withText.get(column);
    }

    /** Whether the column has a number that could not be a code. */
    boolean hasPlainNumber(int column) {
        return withPlainNumber.get(column);
    }
}
