package dev.varispeed.restore.align.fine;

import dev.varispeed.restore.align.model.MapSegment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Segments that follow one another through the input, and the polarity of their match. */
public record PhaseFit(List<MapSegment> segments, int polarity) {
    /** Moves all the segments together onto the peak of their correlation. */
    static PhaseFit centred(CrossSpectra spectra, List<MapSegment> segments) throws IOException {
        PhaseLagMeter.Centre centre = new PhaseLagMeter(spectra, segments).centre();
        List<MapSegment> moved = new ArrayList<>();
        for (MapSegment segment : segments) {
            moved.add(new MapSegment(
                    segment.span(), segment.map().shifted(segment.map().speed() * centre.samples())));
        }
        return new PhaseFit(moved, centre.polarity());
    }
}
