package dev.varispeed.io.metadata;

import dev.varispeed.io.bytes.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** What each container calls a tag. The common name is the one in Vorbis comments. */
public final class TagNames {
    public static final int COMMON = 0;
    public static final int RIFF_INFO = 1;
    public static final int ID3 = 2;
    public static final int ID3_V2_2 = 3;
    public static final int AIFF = 4;
    public static final int FFMPEG = 5;

    /** Before the name of a RIFF INFO field that has no common name. */
    public static final String INFO_PREFIX = "INFO_";

    /** Where a name has two rows, the first is the one that is written. */
    private static final String[][] ROWS = {
        {"TITLE", "INAM", "TIT2", "TT2", "NAME"},
        {"ARTIST", "IART", "TPE1", "TP1", "AUTH"},
        {"ALBUM", "IPRD", "TALB", "TAL"},
        {"ALBUMARTIST", "", "TPE2", "TP2", "", "ALBUM_ARTIST"},
        {"DATE", "ICRD", "TDRC"},
        {"DATE", "", "TYER", "TYE"},
        {"GENRE", "IGNR", "TCON", "TCO"},
        {"TRACKNUMBER", "IPRT", "TRCK", "TRK", "", "TRACK"},
        {"TRACKNUMBER", "ITRK"},
        {"DISCNUMBER", "", "TPOS", "TPA", "", "DISC"},
        {"COMMENT", "ICMT", "COMM", "COM", "ANNO"},
        {"LYRICS", "", "USLT", "ULT"},
        {"COPYRIGHT", "ICOP", "TCOP", "TCR", "(c) "},
        {"ENCODER", "ISFT", "TSSE", "TSS"},
        {"ENCODED_BY", "ITCH", "TENC", "TEN"},
        {"LANGUAGE", "ILNG", "TLAN", "TLA"},
        {"MEDIA", "IMED", "TMED", "TMT"},
        {"ENGINEER", "IENG"},
        {"KEYWORDS", "IKEY"},
        {"SUBJECT", "ISBJ"},
        {"SOURCE", "ISRC"},
        {"SOURCEMEDIA", "ISRF"},
        {"ARCHIVAL_LOCATION", "IARL"},
        {"COMMISSIONED", "ICMS"},
        {"COMPOSER", "", "TCOM", "TCM"},
        {"CONDUCTOR", "", "TPE3", "TP3"},
        {"REMIXER", "", "TPE4", "TP4"},
        {"LYRICIST", "", "TEXT", "TXT"},
        {"PUBLISHER", "", "TPUB", "TPB"},
        {"GROUPING", "", "TIT1", "TT1"},
        {"SUBTITLE", "", "TIT3", "TT3"},
        {"COMPILATION", "", "TCMP", "TCP"},
        {"ORIGINALDATE", "", "TDOR"},
        {"ALBUMSORT", "", "TSOA"},
        {"ARTISTSORT", "", "TSOP"},
        {"TITLESORT", "", "TSOT"},
        {"ISRC", "", "TSRC", "TRC"},
        {"BPM", "", "TBPM", "TBP"},
        {"KEY", "", "TKEY", "TKE"},
    };

    private TagNames() {}

    /** A name from one column as another column has it, or empty if it has none. */
    public static String translate(String name, int from, int to) {
        for (String[] row : ROWS) {
            if (row.length > Math.max(from, to) && row[from].equals(name) && !name.isEmpty()) {
                return row[to];
            }
        }
        return "";
    }

    /** The common name, or the given one where there is none. */
    public static String common(String name, int from, String otherwise) {
        String common = translate(name, from, COMMON);
        return common.isEmpty() ? otherwise : common;
    }

    /** A tag's field in a container's own small set, or empty. */
    public static String field(TextTag tag, int column) {
        String name = tag.name();
        if (column == RIFF_INFO && name.startsWith(INFO_PREFIX) && name.length() == INFO_PREFIX.length() + 4) {
            String id = name.substring(INFO_PREFIX.length());
            return Text.isId(id) ? id : "";
        }
        return translate(name, COMMON, column);
    }

    /** Game engines take a loop from these tags, which count frames. */
    public static List<TextTag> withLoopTagsMoved(List<TextTag> tags, DoubleUnaryOperator outputFrameOf) {
        double start = 0;
        for (TextTag tag : tags) {
            if (tag.name().equals("LOOPSTART")) {
                start = (double) Math.max(0, Text.count(tag.value()));
            }
        }
        List<TextTag> moved = new ArrayList<>();
        for (TextTag tag : tags) {
            boolean length = tag.name().equals("LOOPLENGTH");
            boolean counts =
                    length || tag.name().equals("LOOPSTART") || tag.name().equals("LOOPEND");
            long frames = counts ? Text.count(tag.value()) : -1;
            if (frames < 0) {
                moved.add(tag);
                continue;
            }
            double origin = length ? Math.rint(outputFrameOf.applyAsDouble(start)) : 0;
            double value = Math.rint(outputFrameOf.applyAsDouble(frames + (length ? start : 0))) - origin;
            moved.add(new TextTag(tag.name(), Long.toString((long) Math.max(0, value))));
        }
        return moved;
    }
}
