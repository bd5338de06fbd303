package dev.varispeed.restore.align;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Pieces that follow one another through the input, and the polarity of their match. */
record Fit(List<Piece> pieces, int polarity) {
    /** Moves all the pieces together onto the peak of their correlation. */
    static Fit centred(Spectra spectra, List<Piece> pieces) throws IOException {
        Channel.Centre centre = new Channel(spectra, pieces).centre();
        List<Piece> moved = new ArrayList<>();
        for (Piece piece : pieces) {
            moved.add(new Piece(piece.span(), piece.track().shifted(centre.samples())));
        }
        return new Fit(moved, centre.polarity());
    }
}
