package dev.varispeed.io.metadata;

import dev.varispeed.io.bytes.Text;

/** What each container calls a tag. The common name is the one in Vorbis comments. */
public final class TagNames {
    public static final int COMMON = 0;
    public static final int RIFF_INFO = 1;
    public static final int ID3 = 2;
    public static final int AIFF = 3;
    public static final int FFMPEG = 4;

    /** Before the name of a RIFF INFO field that has no common name, or that disagrees with the file's ID3 tag. */
    public static final String INFO_PREFIX = "INFO_";

    /** Where a name has two rows, the first is the one that is written. ID3's frames are those of version 2.4. */
    private static final String[][] ROWS = {
        {"TITLE", "INAM", "TIT2", "NAME"},
        {"ARTIST", "IART", "TPE1", "AUTH"},
        {"ALBUM", "IPRD", "TALB"},
        {"ALBUMARTIST", "", "TPE2", "", "ALBUM_ARTIST"},
        {"DATE", "ICRD", "TDRC"},
        {"GENRE", "IGNR", "TCON"},
        {"TRACKNUMBER", "IPRT", "TRCK", "", "TRACK"},
        {"TRACKNUMBER", "ITRK"},
        {"DISCNUMBER", "", "TPOS", "", "DISC"},
        {"COMMENT", "ICMT", "COMM", "ANNO"},
        {"LYRICS", "", "USLT"},
        {"COPYRIGHT", "ICOP", "TCOP", "(c) "},
        {"ENCODER", "ISFT", "TSSE"},
        {"ENCODED_BY", "ITCH", "TENC"},
        {"LANGUAGE", "ILNG", "TLAN"},
        {"MEDIA", "IMED", "TMED"},
        {"ENGINEER", "IENG"},
        {"KEYWORDS", "IKEY"},
        {"SUBJECT", "ISBJ"},
        {"SOURCE", "ISRC"},
        {"SOURCEMEDIA", "ISRF"},
        {"ARCHIVAL_LOCATION", "IARL"},
        {"COMMISSIONED", "ICMS"},
        {"COMPOSER", "", "TCOM"},
        {"CONDUCTOR", "", "TPE3"},
        {"REMIXER", "", "TPE4"},
        {"LYRICIST", "", "TEXT"},
        {"PUBLISHER", "", "TPUB"},
        {"GROUPING", "", "TIT1"},
        {"SUBTITLE", "", "TIT3"},
        {"DISCSUBTITLE", "", "TSST"},
        {"COMPILATION", "", "TCMP"},
        {"ORIGINALDATE", "", "TDOR"},
        {"RELEASEDATE", "", "TDRL"},
        {"ENCODINGTIME", "", "TDEN"},
        {"TAGGINGTIME", "", "TDTG"},
        {"ORIGINALALBUM", "", "TOAL"},
        {"ORIGINALARTIST", "", "TOPE"},
        {"ORIGINALLYRICIST", "", "TOLY"},
        {"ORIGINALFILENAME", "", "TOFN"},
        {"ALBUMSORT", "", "TSOA", "", "SORT_ALBUM"},
        {"ARTISTSORT", "", "TSOP", "", "SORT_ARTIST"},
        {"TITLESORT", "", "TSOT", "", "SORT_NAME"},
        {"ALBUMARTISTSORT", "", "TSO2", "", "SORT_ALBUM_ARTIST"},
        {"COMPOSERSORT", "", "TSOC", "", "SORT_COMPOSER"},
        {"MOVEMENTNAME", "", "MVNM"},
        {"MOVEMENT", "", "MVIN"},
        {"ISRC", "", "TSRC"},
        {"BPM", "", "TBPM"},
        {"KEY", "", "TKEY"},
        {"MOOD", "", "TMOO"},
        {"PRODUCEDNOTICE", "", "TPRO"},
        {"OWNER", "", "TOWN"},
        {"RADIOSTATION", "", "TRSN"},
        {"RADIOSTATIONOWNER", "", "TRSO"},
        {"WEBSITE", "", "WOAR"},
        {"LICENSE", "", "WCOP"},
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

    /** A tag's field in a container's own small set, or empty. In RIFF, that is the one that it came from. */
    public static String field(TextTag tag, int column, MetadataDraft metadata) {
        String name = tag.name();
        String source = column == RIFF_INFO ? metadata.spellings.get(INFO_PREFIX + name) : null;
        if (source != null) {
            return source;
        }
        if (column == RIFF_INFO && name.startsWith(INFO_PREFIX) && name.length() == INFO_PREFIX.length() + 4) {
            String id = name.substring(INFO_PREFIX.length());
            return Text.isId(id) ? id : "";
        }
        return translate(name, COMMON, column);
    }
}
