package dev.varispeed.design;

import dev.varispeed.Filter;
import dev.varispeed.design.Designer.Kernel;
import dev.varispeed.design.kernel.Splines;
import dev.varispeed.design.solver.Approximation;
import dev.varispeed.design.solver.Approximation.Solution;
import dev.varispeed.design.solver.Equalities;
import dev.varispeed.design.solver.FirModel;
import dev.varispeed.design.solver.JointModel;
import dev.varispeed.design.solver.KernelModel;
import dev.varispeed.design.solver.ToleranceBand;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An oversampling FIR and a short kernel (thesis, sections 5.4 to 5.6). */
final class OversampledDesign {
    private static final int MAX_JOINT_STEPS = 12;

    /** A joint step that gains less than 0.02 dB ends the search. */
    private static final double MAX_ERROR_RATIO = 0.998;

    /** How far an OIB kernel's passband may stray from 1. Unbounded, a high order would suppress the passband too. */
    private static final double OIB_PASSBAND_LIMIT = 0.6;

    /** The most gain between an OIB kernel's images, where the FIR leaves no signal. */
    private static final int OIB_GAP_LIMIT = 2;

    /** Those two limits give way by this share of the level, so that the solver always has a start. */
    private static final double OIB_LIMIT_SLOPE = 0.01;

    /** A joint step that does not help is cut to a third, until it is this share of its first length. */
    private static final double MIN_STEP_SHARE = 0.01;

    private final Specification specification;
    private final int factor;
    private final int order;

    /** The kernel in input samples, so that its gain at zero frequency is 1 / factor. */
    private final KernelModel shape;

    /** A kernel and the best FIR for it. */
    @SuppressWarnings("ArrayRecordComponent")
    private record KernelAndFir(double[] kernel, FirModel model, Solution fir) {}

    OversampledDesign(Specification specification, int factor, int order) {
        this.specification = specification;
        this.factor = factor;
        this.order = order;
        this.shape = new KernelModel(order + 1, factor, order);
    }

    Filter overall(Kernel kernel, int taps, DoubleConsumer progress) {
        KernelAndFir pair = kernel == Kernel.JOINT
                ? joint(taps, progress)
                : withBestFir(shape.unknowns(fixed(kernel)), taps, progress);
        return Filter.of(factor, pair.model.fir(pair.fir.unknowns()), 1, shape.polynomials(pair.kernel));
    }

    Filter separate(Kernel kernel, int taps, DoubleConsumer progress) {
        double[][] segments = fixed(kernel);
        FirModel model = FirModel.alone(taps, factor);
        Solution fir = Optimiser.solve(specification, model, new Equalities(), progress);
        return Filter.of(factor, model.fir(fir.unknowns()), 1, segments);
    }

    double[][] fixed(Kernel kernel) {
        return switch (kernel) {
            case LAGRANGE -> Splines.lagrange(order);
            case B_SPLINE -> Splines.bSpline(order);
            case O_MOMS -> Splines.oMoms(order);
            case OIB -> optimisedImageBands();
            case JOINT -> throw new IllegalArgumentException("a joint kernel cannot be designed separately");
        };
    }

    /** The kernel of unit gain that suppresses the oversampled band's images most. The FIR corrects its passband. */
    private double[][] optimisedImageBands() {
        KernelModel model = new KernelModel(order + 1, 1, order);
        double band = specification.band() / factor;
        List<ToleranceBand> bands = new ArrayList<>(List.of(
                new ToleranceBand(0, band, 1, OIB_LIMIT_SLOPE, OIB_PASSBAND_LIMIT),
                new ToleranceBand(band, 2 - band, 0, OIB_LIMIT_SLOPE, OIB_GAP_LIMIT)));
        for (int image = 2; image < model.highestFrequency(); image += 2) {
            bands.add(new ToleranceBand(image - band, image + band, 0, 1, 0));
            bands.add(new ToleranceBand(image + band, image + 2 - band, 0, OIB_LIMIT_SLOPE, OIB_GAP_LIMIT));
        }
        double[] gain = new double[model.size()];
        model.basisAt(0, gain);
        Approximation images =
                new Approximation(model, bands, 2 - 2 * band, new Equalities().add(gain, 1), share -> {});
        return model.polynomials(images.minimax().unknowns());
    }

    private KernelAndFir withBestFir(double[] kernel, int taps, DoubleConsumer progress) {
        DoubleUnaryOperator gain = shape.response(kernel);
        FirModel model = new FirModel(
                taps,
                factor,
                frequency -> factor * gain.applyAsDouble(frequency),
                shape.length(),
                shape.highestFrequency());
        return new KernelAndFir(kernel, model, Optimiser.solve(specification, model, new Equalities(), progress));
    }

    /** Optimising the two in turn stalls at once, so each step moves both, along their linearised product. */
    private KernelAndFir joint(int taps, DoubleConsumer progress) {
        KernelAndFir best = withBestFir(shape.unknowns(fixed(Kernel.OIB)), taps, Optimiser.part(progress, 0, 0.05));
        KernelAndFir other =
                withBestFir(shape.unknowns(fixed(Kernel.O_MOMS)), taps, Optimiser.part(progress, 0.05, 0.1));
        best = other.fir.error() < best.fir.error() ? other : best;
        for (int step = 0; step < MAX_JOINT_STEPS && !best.fir.isAtFloor(); step++) {
            // The number of steps is not known, so each is given a quarter of the progress that is left.
            KernelAndFir next = jointStep(
                    best, Optimiser.part(progress, 1 - 0.9 * Math.pow(0.75, step), 1 - 0.9 * Math.pow(0.75, step + 1)));
            boolean worthwhile = next.fir.error() < MAX_ERROR_RATIO * best.fir.error();
            best = next;
            if (!worthwhile) {
                break;
            }
        }
        return best;
    }

    private KernelAndFir jointStep(KernelAndFir from, DoubleConsumer progress) {
        int taps = from.model.taps();
        DoubleUnaryOperator firGain = FirModel.alone(taps, factor).response(from.fir.unknowns());
        JointModel model = new JointModel(from.model, shape, frequency -> factor * firGain.applyAsDouble(frequency));
        double[] both = unlessItFails(() -> Optimiser.solve(specification, model, model.fixedDcGain(), progress)
                .unknowns());
        for (double share = 1; both != null && share > MIN_STEP_SHARE; share /= 3) {
            double[] kernel = from.kernel.clone();
            for (int j = 0; j < kernel.length; j++) {
                kernel[j] += share * both[from.model.size() + j];
            }
            KernelAndFir next = unlessItFails(() -> withBestFir(kernel, taps, ignored -> {}));
            if (next != null && next.fir.error() < from.fir.error()) {
                return next;
            }
        }
        return from;
    }

    /** A step too long for the linearisation may lead to no filter at all. The design before it still stands. */
    private static <T> @Nullable T unlessItFails(Supplier<T> trial) {
        try {
            return trial.get();
        } catch (IllegalArgumentException | ArithmeticException worse) {
            return null;
        }
    }
}
