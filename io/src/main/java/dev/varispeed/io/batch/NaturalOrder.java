package dev.varispeed.io.batch;

/** The order of names that people expect: 9 before 10, and letters whatever their case. */
final class NaturalOrder {
    private NaturalOrder() {}

    /** Compares without the extension first, so that "Intro" comes before "Intro 2". */
    static int compare(String one, String other) {
        int order = compareRuns(stem(one), stem(other));
        return order != 0 ? order : one.compareTo(other);
    }

    private static String stem(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    private static int compareRuns(String one, String other) {
        int i = 0;
        int j = 0;
        while (i < one.length() && j < other.length()) {
            int oneEnd = endOfDigits(one, i);
            int otherEnd = endOfDigits(other, j);
            int order;
            if (oneEnd > i && otherEnd > j) {
                // Padded to one length, numbers of any size compare as text.
                int padding = (oneEnd - i) - (otherEnd - j);
                order = ("0".repeat(Math.max(0, -padding)) + one.substring(i, oneEnd))
                        .compareTo("0".repeat(Math.max(0, padding)) + other.substring(j, otherEnd));
                i = oneEnd;
                j = otherEnd;
            } else {
                order = Character.toLowerCase(one.charAt(i++)) - Character.toLowerCase(other.charAt(j++));
            }
            if (order != 0) {
                return order;
            }
        }
        return (one.length() - i) - (other.length() - j);
    }

    private static int endOfDigits(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
