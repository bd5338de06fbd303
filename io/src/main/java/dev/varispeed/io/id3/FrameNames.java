package dev.varispeed.io.id3;

import dev.varispeed.io.metadata.TagNames;
import java.util.List;
import java.util.Locale;

/** What ID3's frames are called in its other versions, and by the taggers that extend it. */
final class FrameNames {
    /** The family of frames that are only carried. */
    static final String FAMILY = "ID3";

    /** Before a tag's name, the spellings of its description and its language. */
    static final String DESCRIPTION = "ID3 description ";

    static final String LANGUAGE = "ID3 language ";

    static final String MUSICBRAINZ = "http://musicbrainz.org";
    static final String RECORDING_TAG = "MUSICBRAINZ_TRACKID";

    /** A name of three letters from version 2.2, or of four from 2.3, and then the name in 2.4. */
    private static final String RENAMED =
            " TT1=TIT1 TT2=TIT2 TT3=TIT3 TP1=TPE1 TP2=TPE2 TP3=TPE3 TP4=TPE4 TCM=TCOM TXT=TEXT"
                    + " TLA=TLAN TCO=TCON TAL=TALB TPA=TPOS TRK=TRCK TRC=TSRC TYE=TYER TDA=TDAT TIM=TIME TRD=TRDA"
                    + " TMT=TMED TFT=TFLT TBP=TBPM TCR=TCOP TPB=TPUB TEN=TENC TSS=TSSE TOF=TOFN TLE=TLEN TSI=TSIZ"
                    + " TDY=TDLY TKE=TKEY TOT=TOAL TOA=TOPE TOL=TOLY TOR=TDOR TXX=TXXX WAF=WOAF WAR=WOAR WAS=WOAS"
                    + " WCM=WCOM WCP=WCOP WPB=WPUB WXX=WXXX IPL=TIPL COM=COMM ULT=USLT PIC=APIC UFI=UFID MCI=MCDI"
                    + " ETC=ETCO STC=SYTC SLT=SYLT GEO=GEOB CNT=PCNT POP=POPM REV=RVRB TCP=TCMP TST=TSOT TSA=TSOA"
                    + " TSP=TSOP TS2=TSO2 TSC=TSOC GP1=GRP1 MVN=MVNM MVI=MVIN TORY=TDOR IPLS=TIPL XDOR=TDOR"
                    + " XSOA=TSOA XSOP=TSOP XSOT=TSOT ";

    /** Text and link frames with no common name, whose tags are named after them. */
    private static final List<String> UNNAMED =
            List.of("TFLT", "TDLY", "GRP1", "WCOM", "WOAF", "WOAS", "WORS", "WPAY", "WPUB");

    /** A Vorbis name, and the description of the user frame in which MusicBrainz's taggers keep it. */
    private static final String[][] DESCRIBED = {
        {"MUSICBRAINZ_ALBUMID", "MusicBrainz Album Id"},
        {"MUSICBRAINZ_ARTISTID", "MusicBrainz Artist Id"},
        {"MUSICBRAINZ_ALBUMARTISTID", "MusicBrainz Album Artist Id"},
        {"MUSICBRAINZ_RELEASEGROUPID", "MusicBrainz Release Group Id"},
        {"MUSICBRAINZ_RELEASETRACKID", "MusicBrainz Release Track Id"},
        {"MUSICBRAINZ_WORKID", "MusicBrainz Work Id"},
        {"MUSICBRAINZ_DISCID", "MusicBrainz Disc Id"},
        {"RELEASETYPE", "MusicBrainz Album Type"},
        {"RELEASESTATUS", "MusicBrainz Album Status"},
        {"RELEASECOUNTRY", "MusicBrainz Album Release Country"},
        {"ACOUSTID_ID", "Acoustid Id"},
        {"ACOUSTID_FINGERPRINT", "Acoustid Fingerprint"},
    };

    /** Another Vorbis name in wide use, and the common name that means the same. */
    private static final String[][] SYNONYMS = {
        {"ALBUM ARTIST", "ALBUMARTIST"},
        {"ALBUM_ARTIST", "ALBUMARTIST"},
        {"YEAR", "DATE"},
        {"DESCRIPTION", "COMMENT"},
        {"UNSYNCEDLYRICS", "LYRICS"},
        {"ENCODEDBY", "ENCODED_BY"},
        {"ENCODED-BY", "ENCODED_BY"},
        {"LABEL", "PUBLISHER"},
        {"ORGANIZATION", "PUBLISHER"},
        {"INITIALKEY", "KEY"},
        {"TOTALTRACKS", "TRACKTOTAL"},
        {"TOTALDISCS", "DISCTOTAL"},
    };

    /** The roles in the list of involved people that have a Vorbis name. */
    private static final String[][] ROLES = {
        {"ARRANGER", "arranger"},
        {"ENGINEER", "engineer"},
        {"PRODUCER", "producer"},
        {"MIXER", "mix"},
        {"DJMIXER", "DJ-mix"},
    };

    private FrameNames() {}

    /** The frame's name in version 2.4, or as it is if it has no other. */
    static String current(String id) {
        int at = RENAMED.indexOf(" " + id + "=");
        return at < 0 ? id : RENAMED.substring(at + id.length() + 2, at + id.length() + 6);
    }

    /** The frame that holds a tag, or empty if that is the user frame. */
    static String frameFor(String name) {
        return UNNAMED.contains(name) ? name : TagNames.translate(name, TagNames.COMMON, TagNames.ID3);
    }

    static boolean isText(String id) {
        return id.startsWith("T") || id.equals("GRP1") || id.equals("MVNM") || id.equals("MVIN");
    }

    /** The tag that holds the second number of "3/12" in a frame, or empty. */
    static String totalFor(String id) {
        return id.equals("TRCK")
                ? "TRACKTOTAL"
                : id.equals("TPOS") ? "DISCTOTAL" : id.equals("MVIN") ? "MOVEMENTTOTAL" : "";
    }

    static String nameOfDescription(String description) {
        return lookUp(DESCRIBED, 1, description, description).toUpperCase(Locale.ROOT);
    }

    static String descriptionOf(String name) {
        return lookUp(DESCRIBED, 0, name, name);
    }

    /** Empty if the name is no synonym. */
    static String meaningOf(String name) {
        return lookUp(SYNONYMS, 0, name, "");
    }

    static String nameOfRole(String role) {
        return lookUp(ROLES, 1, role, "");
    }

    static String roleOf(String name) {
        return lookUp(ROLES, 0, name, "");
    }

    private static String lookUp(String[][] pairs, int column, String key, String otherwise) {
        for (String[] pair : pairs) {
            if (pair[column].equalsIgnoreCase(key)) {
                return pair[1 - column];
            }
        }
        return otherwise;
    }
}
