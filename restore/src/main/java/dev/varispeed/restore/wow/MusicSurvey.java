package dev.varispeed.restore.wow;

import static dev.varispeed.restore.wow.audio.Frames.LAGS;
import static dev.varispeed.restore.wow.audio.Segment.MARGIN;

import dev.varispeed.restore.signal.Series;
import dev.varispeed.restore.wow.audio.Frames;
import dev.varispeed.restore.wow.audio.Guide;
import dev.varispeed.restore.wow.audio.MusicCache;
import dev.varispeed.restore.wow.audio.Segment;
import dev.varispeed.restore.wow.audio.SegmentReader;
import dev.varispeed.restore.wow.drift.PitchLog;
import dev.varispeed.restore.wow.evidence.CommonMotionTest;
import dev.varispeed.restore.wow.evidence.PitchCensus;
import dev.varispeed.restore.wow.evidence.SteadyPartials;
import dev.varispeed.restore.wow.model.PitchShifts;
import dev.varispeed.restore.wow.model.SpectrumPrior;
import dev.varispeed.restore.wow.model.TapeWowFit;
import dev.varispeed.restore.wow.partials.NoteGrouper;
import dev.varispeed.restore.wow.partials.PartialMoves;
import dev.varispeed.restore.wow.partials.Partials;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** One pass over the partials of a recording: an irregular curve, the shifts behind it, and whether it is wow. */
final class MusicSurvey {
    /** Rounds of fitting the curve and weighing the partials by it. Later ones change little. */
    private static final int REWEIGHTINGS = 4;

    /** Vibrato alone gives notes up to this much agreement in sign, at one lag. Less would invent wow in choirs. */
    private static final double VIBRATO_AGREEMENT = 0.25;

    /** This much is enough if it holds at two lags, as vibrato's does not. */
    private static final double SLIGHT_AGREEMENT = 0.05;

    /** With this much over the short lag, what lies at the rates of vibrato is wow too. */
    private static final double FAST_AGREEMENT = 0.3;

    /** Cents that a performance may share over 93 ms and over 186 ms, as chords start and die away. */
    private static final double[] PLAYED_CENTS = {1.2, 1.8};

    private static final int SOLO_REACH = 10;

    /** A periodic curve in the guide, as frames show it, to be tested over a lag. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Claim(double[] shownCents, int lag) {}

    /** The shifts with the fixed part of the guide taken out. */
    final PitchShifts shifts;

    final double[] cents;
    final PitchCensus census = new PitchCensus();
    final PitchLog pitches = new PitchLog();

    /** What the partials say of each claim. */
    final SteadyPartials[] votes;

    private final CommonMotionTest fast = new CommonMotionTest(PLAYED_CENTS[0]);
    private final CommonMotionTest slow = new CommonMotionTest(PLAYED_CENTS[1]);
    private final double[] solo;
    private final SpectrumPrior prior;
    private final double[] shownFree;
    private final List<Claim> claims;

    private MusicSurvey(int frames, SpectrumPrior prior, double[] free, List<Claim> claims) {
        this.prior = prior;
        this.claims = claims;
        shifts = new PitchShifts(frames);
        cents = new double[frames];
        solo = new double[frames];
        shownFree = Frames.shown(free);
        votes = new SteadyPartials[claims.size()];
        Arrays.fill(votes, SteadyPartials.NONE);
    }

    /** Reads along a fixed guide and an irregular curve, which may be empty, and fits the irregular one afresh. */
    static MusicSurvey take(MusicCache music, Guide fixed, double[] free, SpectrumPrior prior, List<Claim> claims)
            throws IOException {
        MusicSurvey survey = new MusicSurvey(music.frames(), prior, free, claims);
        SegmentReader.readAll(music, fixed.plus(free), survey::analyse);
        return survey;
    }

    boolean showsWow() {
        return evidenceShare() > 1;
    }

    /**
     * How much there is of the evidence needed for irregular wow. Harmonics put in the wrong note make vibrato agree a
     * little with itself. So slight agreement counts only if it also holds over the longer lag, about one cycle of vibrato.
     */
    double evidenceShare() {
        return Math.max(
                Math.max(fast.evidenceShare(VIBRATO_AGREEMENT), slow.evidenceShare(VIBRATO_AGREEMENT)),
                Math.min(fast.evidenceShare(SLIGHT_AGREEMENT), slow.evidenceShare(SLIGHT_AGREEMENT)));
    }

    /** Whether notes agree so well over the short lag that the rates of vibrato can be corrected in full. */
    boolean showsFastWow() {
        return fast.evidenceShare(FAST_AGREEMENT) > 1;
    }

    /** Whether notes are steady enough together that wow would have shown. */
    boolean showsSteadiness() {
        return fast.showsSteadiness();
    }

    /** How steady different notes are at the same time, for comparing two surveys of one recording. */
    double steadiness() {
        return slow.steadiness();
    }

    /** How far to trust irregular wow at each frame: not at all in a passage that is steady by itself. */
    double[] presence() {
        double[] presence = fast.presence(cents.length);
        double[] slowly = slow.presence(cents.length);
        Arrays.setAll(presence, frame -> Math.max(presence[frame], slowly[frame]));
        return presence;
    }

    /** For each frame, the share of the frames around it in which one voice or instrument is alone. */
    double[] soloShare() {
        return Series.runningMean(solo, SOLO_REACH);
    }

    private Runnable analyse(Segment segment) {
        Partials partials = Partials.of(segment);
        boolean[] alone = new boolean[segment.frames()];
        for (int frame = 0; frame < alone.length; frame++) {
            alone[frame] = NoteGrouper.markLead(partials.frames().get(frame));
        }
        List<PartialMoves> moves = Arrays.stream(LAGS)
                .mapToObj(lag -> new PartialMoves(partials, lag))
                .toList();
        TapeWowFit curve = new TapeWowFit(prior);
        PitchShifts pooled = reweigh(moves, segment.cut(shownFree), curve);
        List<List<PitchLog.Pitch>> blocks = PitchLog.of(segment, partials);
        List<SteadyPartials> counts = claims.stream()
                .map(claim -> SteadyPartials.count(segment, partials, claim.shownCents(), claim.lag()))
                .toList();
        return () -> {
            fast.append(moves.get(1), alone, MARGIN, segment.ownFrames());
            slow.append(moves.get(2), alone, MARGIN, segment.ownFrames());
            shifts.put(pooled, segment);
            census.add(segment, partials);
            pitches.append(blocks);
            Arrays.setAll(votes, claim -> votes[claim].plus(counts.get(claim)));
            for (int frame = MARGIN; segment.owns(frame); frame++) {
                solo[segment.firstFrame() + frame] = alone[frame] ? 1 : 0;
            }
            curve.fadeInto(cents, segment.firstFrame());
        };
    }

    private static PitchShifts reweigh(List<PartialMoves> moves, double[] undone, TapeWowFit curve) {
        double[] left = new double[undone.length];
        for (int round = 1; ; round++) {
            PitchShifts pooled = PartialMoves.pool(moves, left);
            pooled.add(undone, 1);
            curve.fit(pooled);
            if (round == REWEIGHTINGS) {
                return pooled;
            }
            double[] shown = curve.shown();
            Arrays.setAll(left, frame -> shown[frame] - undone[frame]);
        }
    }
}
