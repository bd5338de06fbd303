package dev.varispeed.io.table;

import java.util.List;
import java.util.regex.Pattern;

/**
 * How a table writes its numbers. Either decimal mark is read, but 1,250 and 1.250 could each be a whole number with a
 * thousands separator, so those are read only where the other rows leave no doubt.
 */
record Numerals(boolean pointIsDecimal, boolean commaIsDecimal) {
    private static final Pattern GROUPED_BY_COMMAS = Pattern.compile("[+-]?\\d{1,3}(,\\d{3}){1,5}\\.\\d*");
    private static final Pattern GROUPED_BY_POINTS = Pattern.compile("[+-]?\\d{1,3}(\\.\\d{3}){1,5},\\d*");

    /** Judges by the cells of the first rows. */
    static Numerals of(List<String> cells, Separator separator) {
        boolean point = false;
        boolean comma = false;
        for (String cell : cells) {
            String number = numberIn(cell);
            if (!mayBeThousands(number)) {
                point |= number.lastIndexOf('.') > number.lastIndexOf(',');
                comma |= number.lastIndexOf(',') > number.lastIndexOf('.');
            }
        }
        // Spreadsheets write semicolons where the comma is the decimal mark.
        boolean semicolons = separator == Separator.SEMICOLON;
        return new Numerals(!comma && (point || !semicolons), !point && (comma || semicolons));
    }

    /** The start of a cell that is made of a number's characters; a unit may follow it. */
    static String numberIn(String cell) {
        int end = 0;
        while (end < cell.length() && isNumberCharacter(cell.charAt(end), end)) {
            end++;
        }
        return cell.substring(0, end).replace('−', '-');
    }

    private static boolean isNumberCharacter(char c, int index) {
        return (c >= '0' && c <= '9') || ".,+-−".indexOf(c) >= 0 || (index > 0 && (c == 'e' || c == 'E'));
    }

    /** The value of a number with either decimal mark, or NaN. */
    static double parse(String number) {
        String plain = number;
        if (number.indexOf(',') >= 0) {
            if (GROUPED_BY_COMMAS.matcher(number).matches()) {
                plain = number.replace(",", "");
            } else if (GROUPED_BY_POINTS.matcher(number).matches()) {
                plain = number.replace(".", "").replace(',', '.');
            } else {
                plain = number.replace(',', '.');
            }
        }
        try {
            return plain.isEmpty() ? Double.NaN : Double.parseDouble(plain);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    /** Whether a cell is a number, bare or with a percent sign. */
    static boolean isNumber(String cell) {
        String number = numberIn(cell);
        String rest = Separator.trim(cell.substring(number.length()));
        return (rest.isEmpty() || rest.equals("%")) && !Double.isNaN(parse(number));
    }

    boolean isAmbiguous(String number) {
        return mayBeThousands(number) && !(number.indexOf('.') >= 0 ? pointIsDecimal : commaIsDecimal);
    }

    private static boolean mayBeThousands(String number) {
        int first = number.startsWith("-") || number.startsWith("+") ? 1 : 0;
        int mark = number.length() - 4;
        if (mark <= first || mark > first + 3 || number.charAt(first) == '0') {
            return false;
        }
        for (int i = first; i < number.length(); i++) {
            char c = number.charAt(i);
            if (i == mark ? c != '.' && c != ',' : c < '0' || c > '9') {
                return false;
            }
        }
        return true;
    }
}
