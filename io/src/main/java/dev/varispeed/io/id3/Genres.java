package dev.varispeed.io.id3;

import dev.varispeed.io.bytes.Text;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** ID3's numbered genres: the 80 of version 1, and Winamp's additions. */
final class Genres {
    private static final String[] NAMES =
            ("Blues|Classic Rock|Country|Dance|Disco|Funk|Grunge|Hip-Hop|Jazz|Metal|New Age|Oldies|Other|"
                            + "Pop|R&B|Rap|Reggae|Rock|Techno|Industrial|Alternative|Ska|Death Metal|Pranks|Soundtrack|"
                            + "Euro-Techno|Ambient|Trip-Hop|Vocal|Jazz+Funk|Fusion|Trance|Classical|Instrumental|Acid|House|"
                            + "Game|Sound Clip|Gospel|Noise|Alt. Rock|Bass|Soul|Punk|Space|Meditative|Instrumental Pop|"
                            + "Instrumental Rock|Ethnic|Gothic|Darkwave|Techno-Industrial|Electronic|Pop-Folk|Eurodance|"
                            + "Dream|Southern Rock|Comedy|Cult|Gangsta Rap|Top 40|Christian Rap|Pop/Funk|Jungle|"
                            + "Native American|Cabaret|New Wave|Psychedelic|Rave|Showtunes|Trailer|Lo-Fi|Tribal|Acid Punk|"
                            + "Acid Jazz|Polka|Retro|Musical|Rock & Roll|Hard Rock|Folk|Folk-Rock|National Folk|Swing|"
                            + "Fast-Fusion|Bebop|Latin|Revival|Celtic|Bluegrass|Avantgarde|Gothic Rock|Progressive Rock|"
                            + "Psychedelic Rock|Symphonic Rock|Slow Rock|Big Band|Chorus|Easy Listening|Acoustic|Humour|"
                            + "Speech|Chanson|Opera|Chamber Music|Sonata|Symphony|Booty Bass|Primus|Porn Groove|Satire|"
                            + "Slow Jam|Club|Tango|Samba|Folklore|Ballad|Power Ballad|Rhythmic Soul|Freestyle|Duet|"
                            + "Punk Rock|Drum Solo|A Cappella|Euro-House|Dance Hall|Goa|Drum & Bass|Club-House|Hardcore|"
                            + "Terror|Indie|BritPop|Afro-Punk|Polsk Punk|Beat|Christian Gangsta Rap|Heavy Metal|"
                            + "Black Metal|Crossover|Contemporary Christian|Christian Rock|Merengue|Salsa|Thrash Metal|"
                            + "Anime|JPop|Synthpop|Abstract|Art Rock|Baroque|Bhangra|Big Beat|Breakbeat|Chillout|"
                            + "Downtempo|Dub|EBM|Eclectic|Electro|Electroclash|Emo|Experimental|Garage|Global|IDM|"
                            + "Illbient|Industro-Goth|Jam Band|Krautrock|Leftfield|Lounge|Math Rock|New Romantic|"
                            + "Nu-Breakz|Post-Punk|Post-Rock|Psytrance|Shoegaze|Space Rock|Trop Rock|World Music|"
                            + "Neoclassical|Audiobook|Audio Theatre|Neue Deutsche Welle|Podcast|Indie Rock|G-Funk|Dubstep|"
                            + "Garage Rock|Psybient")
                    .split("\\|", -1);

    private Genres() {}

    /** The names in one value of the genre frame: "17" in version 2.4, and before it "(17)(RX)Shoegaze". */
    static List<String> in(String value) {
        Set<String> names = new LinkedHashSet<>();
        int at = 0;
        while (value.startsWith("(", at)) {
            int end = value.indexOf(')', at);
            String name = end < 0 ? "" : nameOf(value.substring(at + 1, end));
            if (name.isEmpty()) {
                break;
            }
            names.add(name);
            at = end + 1;
        }
        // A name that itself starts with a bracket has it doubled.
        String rest = value.substring(value.startsWith("((", at) ? at + 1 : at);
        if (!rest.isEmpty()) {
            names.add(nameOf(rest).isEmpty() ? rest : nameOf(rest));
        }
        return List.copyOf(names);
    }

    /** Empty if the code is none. */
    static String nameOf(String code) {
        long number = Text.count(code);
        if (number >= 0 && number < NAMES.length) {
            return NAMES[(int) number];
        }
        return code.equals("RX") ? "Remix" : code.equals("CR") ? "Cover" : "";
    }
}
