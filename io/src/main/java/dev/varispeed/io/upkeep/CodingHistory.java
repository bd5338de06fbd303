package dev.varispeed.io.upkeep;

import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.MetadataDraft;

/** The lines in which a broadcast file records each generation of its audio (EBU R 98). */
final class CodingHistory {
    private static final String LINE_END = "\r\n";

    private CodingHistory() {}

    /** Commas part a line's fields, and it is plain ASCII. It is also copied into XML. */
    static String line(AudioShape audio, String text) {
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            char letter = letters[i];
            letters[i] =
                    letter == ',' ? ';' : letter < ' ' || letter > '~' || "<>&".indexOf(letter) >= 0 ? '?' : letter;
        }
        String mode = audio.channels() == 1 ? "mono" : audio.channels() == 2 ? "stereo" : "multitrack";
        return "A=PCM,F=" + Math.round(audio.rate()) + ",W=" + audio.type().bits() + ",M=" + mode + ",T="
                + new String(letters) + LINE_END;
    }

    /** An empty history first gets a line for the source, without which the new one would not show what changed. */
    static String append(String earlier, String added, MetadataDraft draft) {
        AudioShape source = draft.source;
        if (earlier.isBlank()) {
            return source == null ? added : line(source, "source") + added;
        }
        return (earlier.endsWith("\n") ? earlier : earlier.stripTrailing() + LINE_END) + added;
    }
}
