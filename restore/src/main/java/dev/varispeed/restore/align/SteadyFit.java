package dev.varispeed.restore.align;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes parallel lines from a sample's accuracy to a small fraction of one, by phase. */
final class SteadyFit {
    private static final int WINDOW = 4096;
    private static final int MOST_WINDOWS = 4000;
    private static final int ROUNDS = 3;

    /** Lines that miss their points by more than this are too far off for phase to measure. */
    private static final double PHASE_RANGE = 2;

    private SteadyFit() {}

    /**
     * One line for each run. If the clock drifts, lines fitted apart would put its drift into the jumps between them,
     * so each jump is then measured where it happens, and one line is fitted to what is left.
     */
    static List<Track> lines(List<Run> runs, double speedGuess) {
        List<Track> apart = LineFit.lines(runs, speedGuess);
        if (LineFit.residual(runs, apart) < PHASE_RANGE) {
            return apart;
        }
        double speed = apart.get(0).speed();
        double[] jumped = new double[runs.size()];
        List<Point> closed = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            jumped[i] = i == 0 ? 0 : jumped[i - 1] + Jumps.size(runs.get(i - 1), runs.get(i), speed);
            for (Point point : runs.get(i).points()) {
                closed.add(new Point(point.time(), point.position() - jumped[i], point.weight()));
            }
        }
        Track line = LineFit.lines(List.of(new Run(closed)), speed).get(0);
        return Arrays.stream(jumped).mapToObj(line::shifted).toList();
    }

    /** Refines lines that miss the measured points by {@code residual} samples RMS. */
    static Fit refine(Pair pair, Fit start, double residual) throws IOException {
        if (residual >= PHASE_RANGE) {
            return start;
        }
        Spectra spectra = new Spectra(pair, WINDOW);
        List<Piece> pieces = start.pieces();
        double total =
                pieces.stream().mapToDouble(piece -> piece.span().length()).sum();
        int hop = (int) Math.max(WINDOW / 2.0, total / MOST_WINDOWS);
        for (int round = 0; round < ROUNDS; round++) {
            Channel channel = new Channel(spectra, pieces);
            List<Run> runs = new ArrayList<>();
            for (Piece piece : pieces) {
                runs.add(measure(spectra, channel, piece, hop));
            }
            List<Track> lines = LineFit.lines(runs, pieces.get(0).track().speed());
            List<Piece> refined = new ArrayList<>();
            for (int i = 0; i < lines.size(); i++) {
                refined.add(new Piece(pieces.get(i).span(), lines.get(i)));
            }
            pieces = refined;
        }
        return Fit.centred(spectra, pieces);
    }

    private static Run measure(Spectra spectra, Channel channel, Piece piece, int hop) throws IOException {
        List<Point> points = new ArrayList<>();
        Track track = piece.track();
        spectra.forEach(track, piece.span(), hop, time -> {
            Channel.Errors errors = channel.measure(0);
            if (errors.weight() > 0) {
                points.add(new Point(time, track.at(time) + errors.mean(), errors.weight()));
            }
        });
        if (points.size() < 3) {
            return new Run(List.of(
                    new Point(piece.span().from(), track.at(piece.span().from()), 1),
                    new Point(piece.span().to(), track.at(piece.span().to()), 1)));
        }
        return new Run(points);
    }
}
