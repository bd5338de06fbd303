package dev.varispeed.engine;

import dev.varispeed.filter.ChebyshevFit;
import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.kernel.PolynomialTable;
import dev.varispeed.kernel.SampleKernels;
import dev.varispeed.plan.FilterSpec;
import dev.varispeed.plan.Job;
import dev.varispeed.plan.Plan;
import dev.varispeed.plan.StagePlan;
import dev.varispeed.plan.StagePlan.FftFilter;
import dev.varispeed.plan.StagePlan.Interpolator;
import dev.varispeed.plan.StagePlan.Polyphase;
import dev.varispeed.plan.Stretch;
import dev.varispeed.time.LiveTrack;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Builds the stages that a plan describes, computing each table once. */
final class StageFactory<A> {
    /** A kernel's polynomials follow it this much more closely than the promise asks. */
    private static final double FIT_MARGIN_DB = 14;

    private final SampleKernels<A> kernels;
    private final Job job;

    private record Fitted<A>(PolynomialKernel kernel, PolynomialTable<A> table) {}

    StageFactory(SampleKernels<A> kernels, Job job) {
        this.kernels = kernels;
        this.job = job;
    }

    StageChain<A> chainOf(Plan plan) {
        List<Stage<A>> stages = new ArrayList<>();
        InterpolatorStage<A> live = null;
        for (StagePlan description : plan.stages()) {
            Stage<A> stage = stageOf(description);
            stages.add(stage);
            if (job.track() instanceof LiveTrack && stage instanceof InterpolatorStage<A> tracking) {
                live = tracking;
            }
        }
        return new StageChain<>(kernels, job.channels(), stages, live);
    }

    private Stage<A> stageOf(StagePlan plan) {
        if (plan instanceof FftFilter fft) {
            return fftStage(fft);
        }
        return plan instanceof Polyphase polyphase ? polyphaseStage(polyphase) : interpolatorStage((Interpolator) plan);
    }

    private Stage<A> fftStage(FftFilter plan) {
        List<Object> key = key("fft", plan.filter(), plan.up(), plan.down());
        FftTable<A> table = TableCache.get(key);
        if (table == null) {
            table = new FftTable<>(kernels, plan.filter().design(plan.up()), plan.up(), plan.down());
            TableCache.put(key, table, bytesOf(4.0 * (table.forward.size() + table.inverse.size())));
        }
        return new FftStage<>(kernels, table);
    }

    private Stage<A> polyphaseStage(Polyphase plan) {
        List<Object> key = key("polyphase", plan.filter(), plan.up(), plan.down());
        PolyphaseTable<A> table = TableCache.get(key);
        if (table == null) {
            table = new PolyphaseTable<>(kernels, plan.filter().design(plan.up()), plan.up(), plan.down());
            TableCache.put(key, table, bytesOf((double) table.groups * table.rows * kernels.bandWidth()));
        }
        return new PolyphaseStage<>(kernels, table, plan.wholeTiles());
    }

    private Stage<A> interpolatorStage(Interpolator plan) {
        FilterSpec spec = plan.kernel();
        Fitted<A> fitted =
                spec == null ? laidOut(Objects.requireNonNull(job.ownKernel())) : fitted(spec, plan.stretch());
        return new InterpolatorStage<>(
                kernels, fitted.kernel(), fitted.table(), job.track(), plan.stretch(), plan.placement());
    }

    private Fitted<A> fitted(FilterSpec spec, Stretch stretch) {
        List<Object> key = key("polynomial", spec, 1, 1);
        Fitted<A> fitted = TableCache.get(key);
        if (fitted == null) {
            double error = Math.pow(10, -(spec.promiseDb() + FIT_MARGIN_DB) / 20);
            int order = stretch != Stretch.NONE || kernels.arrays().bytesPerSample() == Double.BYTES ? 3 : 2;
            int segments = ChebyshevFit.segmentsFor(order, spec.band().stopEdge(), error);
            fitted = laidOut(PolynomialKernel.fit(spec.design(1), segments, order));
            double coefficients = (double) segments * fitted.table().taps() * (order + 1);
            TableCache.put(key, fitted, 3 * bytesOf(coefficients));
        }
        return fitted;
    }

    private Fitted<A> laidOut(PolynomialKernel kernel) {
        return new Fitted<>(kernel, InterpolatorStage.tableOf(kernels, kernel));
    }

    private long bytesOf(double samples) {
        return (long) (samples * kernels.arrays().bytesPerSample());
    }

    /** Spelled out, since linking a record's own {@code hashCode} would cost a new JVM tens of milliseconds. */
    private List<Object> key(String layout, FilterSpec filter, int up, int down) {
        return List.of(
                layout,
                filter.kind(),
                filter.band().passEdge(),
                filter.band().stopEdge(),
                filter.promiseDb(),
                up,
                down,
                kernels.lanes(),
                kernels.arrays().bytesPerSample());
    }
}
