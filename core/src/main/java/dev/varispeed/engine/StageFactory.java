package dev.varispeed.engine;

import dev.varispeed.filter.ChebyshevFit;
import dev.varispeed.filter.PolynomialKernel;
import dev.varispeed.kernel.PolynomialTable;
import dev.varispeed.kernel.SampleArrays;
import dev.varispeed.kernel.SampleKernels;
import dev.varispeed.plan.FilterSpec;
import dev.varispeed.plan.Job;
import dev.varispeed.plan.Placement;
import dev.varispeed.plan.Plan;
import dev.varispeed.plan.StagePlan;
import dev.varispeed.plan.StagePlan.FftFilter;
import dev.varispeed.plan.StagePlan.Fir;
import dev.varispeed.plan.StagePlan.Interpolator;
import dev.varispeed.plan.StagePlan.Mipmap;
import dev.varispeed.plan.StagePlan.Polyphase;
import java.util.ArrayList;
import java.util.List;

/** Builds the stages of a preset's plan, computing each table once. */
final class StageFactory<A> {
    /** A kernel's polynomials follow it this much more closely than the promise asks. */
    private static final double FIT_MARGIN_DB = 14;

    private final SampleKernels<A> kernels;
    private final SampleArrays<A> arrays;
    private final Job job;

    private record Fitted<A>(PolynomialKernel kernel, PolynomialTable<A> table) {}

    StageFactory(SampleKernels<A> kernels, Job job) {
        this.kernels = kernels;
        this.job = job;
        arrays = kernels.arrays();
    }

    List<Stage<A>> stagesOf(Plan plan) {
        List<Stage<A>> stages = new ArrayList<>();
        for (StagePlan stage : plan.stages()) {
            stages.add(stageOf(stage));
        }
        return stages;
    }

    private Stage<A> stageOf(StagePlan plan) {
        if (plan instanceof FftFilter fft) {
            return new FftStage<>(kernels, fftTable(fft));
        }
        if (plan instanceof Fir fir) {
            return new FirStage<>(kernels, firTable(fir));
        }
        if (plan instanceof Polyphase polyphase) {
            return polyphaseStage(kernels, polyphaseTable(polyphase));
        }
        return plan instanceof Mipmap mipmap ? mipmapStage(mipmap) : interpolatorStage((Interpolator) plan);
    }

    static <A> Stage<A> polyphaseStage(SampleKernels<A> kernels, PolyphaseTable<A> table) {
        return table.tiled ? new TiledPolyphaseStage<>(kernels, table) : new PolyphaseStage<>(kernels, table);
    }

    private FftTable<A> fftTable(FftFilter plan) {
        List<Object> key = key("fft", plan.filter(), plan.up(), plan.down());
        FftTable<A> table = TableCache.get(key);
        if (table == null) {
            table = new FftTable<>(arrays, plan.filter().design(plan.up()), plan.up(), plan.down());
            TableCache.put(key, table, bytesOf(4.0 * (table.forward.size() + table.inverse.size())));
        }
        return table;
    }

    private FirTable<A> firTable(Fir plan) {
        List<Object> key = key("fir", plan.filter(), plan.up(), plan.down());
        FirTable<A> table = TableCache.get(key);
        if (table == null) {
            table = new FirTable<>(arrays, plan.filter().design(plan.up()), plan.up(), plan.down());
            TableCache.put(key, table, bytesOf(4.0 * table.span));
        }
        return table;
    }

    private PolyphaseTable<A> polyphaseTable(Polyphase plan) {
        List<Object> key = key(plan.wholeTiles() ? "tiles" : "dots", plan.filter(), plan.up(), plan.down());
        PolyphaseTable<A> table = TableCache.get(key);
        if (table == null) {
            table = new PolyphaseTable<>(
                    arrays, plan.filter().design(plan.up()), plan.up(), plan.down(), plan.wholeTiles());
            TableCache.put(key, table, bytesOf((double) table.groups * table.span * table.width));
        }
        return table;
    }

    private Stage<A> interpolatorStage(Interpolator plan) {
        Placement placement = plan.placement();
        Fitted<A> fitted = fitted(plan.kernel());
        double maxStep = Math.scalb(job.track().maxStep(), placement.inputExponent()) / placement.density();
        PositionReader<A> reader = new KernelReader<>(arrays, fitted.kernel(), direct(fitted), plan.stretch(), maxStep);
        return new InterpolatorStage<>(reader, job.track(), placement);
    }

    private Stage<A> mipmapStage(Mipmap plan) {
        MipmapReader.Filters<A> filters =
                new MipmapReader.Filters<>(firTable(plan.first()), firTable(plan.halver()), firTable(plan.other()));
        PositionReader<A> reader =
                new MipmapReader<>(kernels, job.channels(), filters, plan.levels(), direct(fitted(plan.kernel())));
        return new InterpolatorStage<>(reader, job.track(), plan.placement());
    }

    private Interpolation<A> direct(Fitted<A> fitted) {
        return new DirectInterpolation<>(
                kernels, fitted.table(), fitted.kernel().end());
    }

    private Fitted<A> fitted(FilterSpec spec) {
        List<Object> key = key("polynomial", spec, 1, 1);
        Fitted<A> fitted = TableCache.get(key);
        if (fitted == null) {
            double error = Math.pow(10, -(spec.promiseDb() + FIT_MARGIN_DB) / 20);
            // A quadratic is quicker to read, but would need too many segments for a wider band or a finer promise.
            int order = spec.kind() == FilterSpec.Kind.SHORT && arrays.bytesPerSample() == Float.BYTES ? 2 : 3;
            int segments = ChebyshevFit.segmentsFor(order, spec.band().stopEdge(), error);
            PolynomialKernel kernel = PolynomialKernel.fit(spec.design(1), segments, order);
            fitted = new Fitted<>(kernel, kernel.table(arrays));
            TableCache.put(
                    key, fitted, 3 * bytesOf((double) segments * fitted.table().taps() * (order + 1)));
        }
        return fitted;
    }

    private long bytesOf(double samples) {
        return (long) (samples * arrays.bytesPerSample());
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
                arrays.bytesPerSample());
    }
}
