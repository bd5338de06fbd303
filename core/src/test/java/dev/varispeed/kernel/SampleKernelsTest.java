package dev.varispeed.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The vector loops against their scalar twins, at every length up to a few vectors. */
class SampleKernelsTest {
    private static final int MAX_LENGTH = 52;
    private static final int ROOM = 2048;

    record Twins<A>(SampleKernels<A> vector, SampleKernels<A> scalar, double tolerance) {
        A noise(long seed) {
            return scalar.arrays()
                    .of(new SplittableRandom(seed).doubles(ROOM, -1, 1).toArray());
        }

        A zeros() {
            return scalar.arrays().allocate(ROOM);
        }

        double[] values(A samples, int at, int count) {
            double[] values = new double[count];
            scalar.arrays().toWide(samples, at, values, count);
            return values;
        }

        void agree(int count, Function<SampleKernels<A>, A> run) {
            double[] expected = values(run.apply(scalar), 3, count);
            assertThat(values(run.apply(vector), 3, count)).containsExactly(expected, within(tolerance));
        }
    }

    static Stream<Twins<?>> twins() {
        Kernels vector = KernelChoice.fastest();
        Kernels scalar = KernelChoice.scalar();
        return Stream.of(
                new Twins<>(vector.floats(), scalar.floats(), 2e-5),
                new Twins<>(vector.doubles(), scalar.doubles(), 1e-13));
    }

    /** The build names the width when it narrows it; a quiet fall back to scalar would make every test here vacuous. */
    @Test
    void theVectorKernelsReallyRun() {
        int bits = KernelChoice.fastest().vectorBits();
        assertThat(bits).isIn(128, 256, 512).isEqualTo(Integer.getInteger("expected.vector.bits", bits));
        assertThat(KernelChoice.fastest().floats().lanes()).isEqualTo(bits / Float.SIZE);
    }

    /** Inlined into a large caller, such a loop is now and then boxed by Java 17. C2 inlines up to 325 bytes. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "FloatVectorKernels",
                "FloatVectorInterpolation",
                "FloatVectorInterleaving",
                "FloatVectorPairs",
                "FloatVectorTwoWide",
                "VectorDelayMix"
            })
    void loopsThatShuffleOrCastAreTooLongToInline(String name) {
        StringWriter listing = new StringWriter();
        PrintWriter out = new PrintWriter(listing);
        String path = System.getProperty("java.class.path");
        ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(out, out, "-p", "-c", "-cp", path, "dev.varispeed.kernel." + name);
        List<Integer> lengths = Stream.of(listing.toString().split("Code:"))
                .filter(method -> method.contains(".rearrange:") || method.contains(".reinterpretAs"))
                .map(method -> Pattern.compile("(\\d+): return")
                        .matcher(method)
                        .results()
                        .mapToInt(match -> Integer.parseInt(match.group(1)))
                        .max()
                        .orElseThrow())
                .toList();
        assertThat(lengths).isNotEmpty().allMatch(bytes -> bytes > 325);
    }

    @ParameterizedTest
    @MethodSource("twins")
    <A> void cleaningAgrees(Twins<A> twins) {
        double[] odd = {Double.NaN, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, 1e-300, Float.MIN_VALUE};
        for (int length = 1; length <= MAX_LENGTH; length++) {
            int count = length;
            twins.agree(count, kernels -> {
                A samples = twins.noise(count);
                kernels.arrays().set(samples, 2 + count, odd[count % odd.length]);
                assertThat(kernels.clean(samples, 3, count)).isEqualTo(count % odd.length < 3 ? 1 : 0);
                return samples;
            });
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    <A> void zippingAndUnzippingAgree(Twins<A> twins) {
        for (int length = 1; length <= MAX_LENGTH; length++) {
            int pairs = length;
            twins.agree(2 * pairs, kernels -> {
                A out = twins.zeros();
                kernels.zip(twins.noise(1), 5, twins.noise(2), 6, out, 3, pairs);
                return out;
            });
            for (int half = 0; half < 2; half++) {
                int oddAt = half == 0 ? 1000 : 3;
                twins.agree(pairs, kernels -> {
                    A out = twins.zeros();
                    kernels.unzip(twins.noise(1), 5, out, 1003 - oddAt, out, oddAt, pairs);
                    return out;
                });
            }
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    <A> void dotProductsAgree(Twins<A> twins) {
        for (int count = 1; count <= 1100; count += count < MAX_LENGTH ? 1 : 97) {
            A weights = twins.noise(count);
            twins.scalar().arrays().clear(weights, count, SampleKernels.PADDING);
            assertThat(twins.vector().dot(twins.noise(0), 7, weights, count, twins.zeros()))
                    .isCloseTo(
                            twins.scalar().dot(twins.noise(0), 7, weights, count, twins.zeros()),
                            within(twins.tolerance()));
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    <A> void bandedSumsAgreeWithTheScalarTwinLaneByLane(Twins<A> twins) {
        int width = twins.vector().bandWidth();
        A in = twins.noise(1);
        A table = twins.noise(2);
        for (int rows = 2; rows <= MAX_LENGTH; rows += 2) {
            A periods = twins.zeros();
            A groups = twins.zeros();
            twins.vector().bandPeriods(in, 4, 9, table, 0, rows, rows / 3 & -2, periods, 0, width);
            twins.vector().bandGroups(in, table, rows, rows / 3 & -2, groups, new int[] {4, 0, 0, 13, 0, width});
            twins.vector()
                    .bandGroups(in, table, rows, rows / 3 & -2, groups, new int[] {22, 0, 2 * width, 31, 0, 3 * width});
            assertThat(twins.values(groups, 0, 4 * width)).isEqualTo(twins.values(periods, 0, 4 * width));
            A column = twins.zeros();
            A expected = twins.zeros();
            for (int lane = 0; lane < width; lane++) {
                twins.scalar().arrays().split(table, lane, width, column, twins.zeros(), 0, rows);
                twins.scalar().bandPeriods(in, 4, 9, column, 0, rows, rows / 3 & -2, expected, lane, width);
            }
            assertThat(twins.values(periods, 0, 4 * width))
                    .containsExactly(twins.values(expected, 0, 4 * width), within(twins.tolerance()));
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    <A> void interpolationAgrees(Twins<A> twins) {
        double[] positions = new SplittableRandom(3).doubles(MAX_LENGTH, 0, 900).toArray();
        for (int length = 1; length <= MAX_LENGTH; length++) {
            int count = length;
            int terms = 1 + length % 5;
            int taps = twins.vector().lanes() * (1 + length % 4);
            double[] plain = twins.values(twins.noise(length), 0, 3 * taps * terms);
            twins.agree(count, kernels -> {
                int lanes = kernels.lanes();
                double[] laidOut = new double[plain.length];
                for (int i = 0; i < plain.length; i++) {
                    int tap = i / terms;
                    laidOut[(tap - tap % lanes) * terms + i % terms * lanes + tap % lanes] = plain[i];
                }
                A out = twins.zeros();
                PolynomialTable<A> table =
                        new PolynomialTable<>(kernels.arrays().of(laidOut), 3, taps, terms);
                ReadPositions<A> reads = new ReadPositions<>(kernels);
                System.arraycopy(positions, 0, reads.positions, 0, count);
                reads.locate(1, 0, 0, table, 0, count);
                reads.finish(count);
                kernels.interpolate(twins.noise(0), table, reads, count, out, 3);
                for (int side = 0; side < 2; side++) {
                    List<A> pair = List.of(twins.zeros(), twins.zeros());
                    kernels.interpolatePair(
                            twins.noise(side), twins.noise(1 - side), table, reads, count, pair.get(0), pair.get(1), 3);
                    assertThat(twins.values(pair.get(side), 3, count)).isEqualTo(twins.values(out, 3, count));
                }
                return out;
            });
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    <A> void multiplyingAgrees(Twins<A> twins) {
        for (int length = 1; length <= MAX_LENGTH; length++) {
            int count = length;
            twins.agree(count, kernels -> {
                A data = twins.noise(1);
                kernels.fft().multiply(data, 501, 3, twins.noise(2), 7, count);
                return data;
            });
        }
    }

    /** Between them, the sizes put every radix first, in the middle and last, at every width. */
    @ParameterizedTest
    @MethodSource("twins")
    <A> void transformsAgreeWithTheDefinition(Twins<A> twins) {
        A in = twins.noise(4);
        for (int size : new int[] {16, 32, 48, 64, 80, 112, 128, 144, 256, 400, 672, 784, 960, 1024}) {
            double[] real = twins.values(in, 0, size);
            double[] imaginary = twins.values(in, 1000, size);
            double[] expected = new double[2 * size];
            for (int i = 0; i < size * size; i++) {
                double angle = 2 * Math.PI * (i / size * (i % size) % size) / size;
                expected[i / size] += real[i % size] * Math.cos(angle) + imaginary[i % size] * Math.sin(angle);
                expected[size + i / size] += imaginary[i % size] * Math.cos(angle) - real[i % size] * Math.sin(angle);
            }
            int part = size + FftKernels.PADDING;
            for (SampleKernels<A> kernels : List.of(twins.vector(), twins.scalar())) {
                A work = kernels.arrays().allocate(4 * part);
                int block = new StockhamFft<>(kernels, size).run(in, 0, 1000, work, 0, 2 * part, part);
                double[] actual = DoubleStream.concat(
                                Arrays.stream(twins.values(work, block, size)),
                                Arrays.stream(twins.values(work, block + part, size)))
                        .toArray();
                assertThat(actual).containsExactly(expected, within(4 * twins.tolerance()));
            }
        }
    }
}
