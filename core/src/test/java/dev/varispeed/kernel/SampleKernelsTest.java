package dev.varispeed.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each loop against its definition, and the vector one against its scalar twin bit for bit. */
class SampleKernelsTest {
    private static final int MAX_LENGTH = 52;
    private static final int ROOM = 4096;

    record Twins<A>(SampleKernels<A> vector, SampleKernels<A> scalar, double tolerance) {
        SampleArrays<A> arrays() {
            return scalar.arrays();
        }

        A noise(long seed) {
            return arrays().of(new SplittableRandom(seed).doubles(ROOM, -1, 1).toArray());
        }

        A zeros() {
            return arrays().allocate(ROOM);
        }

        double[] values(A samples, int at, int count) {
            double[] values = new double[count];
            arrays().toWide(samples, at, values, count);
            return values;
        }

        double[] values(A samples) {
            return values(samples, 0, ROOM);
        }

        /** A run leaves its results from index 3 on, where no vector is aligned. */
        void give(int count, IntToDoubleFunction definition, Function<SampleKernels<A>, A> run) {
            double[] plain = values(run.apply(scalar), 3, count);
            assertThat(values(run.apply(vector), 3, count)).isEqualTo(plain);
            assertThat(plain)
                    .containsExactly(
                            IntStream.range(0, count).mapToDouble(definition).toArray(), within(tolerance));
        }
    }

    static Stream<Twins<?>> twins() {
        Kernels vector = KernelChoice.fastest();
        Kernels scalar = KernelChoice.scalar();
        return Stream.of(
                new Twins<>(vector.floats(), scalar.floats(), 8e-5),
                new Twins<>(vector.doubles(), scalar.doubles(), 4e-13));
    }

    private static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }

    /** The build names the width when it narrows it; a quiet fall back to scalar would make every test here vacuous. */
    @Test
    void theVectorKernelsReallyRun() {
        int bits = KernelChoice.fastest().vectorBits();
        assertThat(bits).isIn(128, 256, 512).isEqualTo(Integer.getInteger("expected.vector.bits", bits));
    }

    /** Inlined into a large caller, such a loop is now and then boxed by Java 17. C2 inlines up to 325 bytes. */
    @Test
    void loopsThatShuffleOrCastAreTooLongToInline() throws Exception {
        List<String> methods;
        try (Stream<Path> classes = Files.list(Path.of("target/classes/dev/varispeed/kernel"))) {
            methods = methodsOf(classes.map(Path::toString).filter(name -> name.contains("FloatVector")));
        }
        assertThat(methods)
                .filteredOn(method -> method.contains(".rearrange:") || method.contains(".reinterpretAs"))
                .hasSizeGreaterThan(8)
                .allMatch(method -> bytesOf(method) > 325);
    }

    @Test
    void theBuildPadsWhatIsMarkedNotInlined() {
        assertThat(methodsOf(Stream.of("target/classes/dev/varispeed/kernel/TieredKernels.class")))
                .filteredOn(method -> method.contains("Method choose:"))
                .hasSizeGreaterThan(8)
                .allMatch(method -> bytesOf(method) > 325);
    }

    private static List<String> methodsOf(Stream<String> classFiles) {
        StringWriter listing = new StringWriter();
        PrintWriter out = new PrintWriter(listing);
        String[] arguments = Stream.concat(Stream.of("-p", "-c"), classFiles).toArray(String[]::new);
        assertThat(ToolProvider.findFirst("javap").orElseThrow().run(out, out, arguments))
                .isZero();
        return List.of(listing.toString().split("Code:"));
    }

    private static int bytesOf(String method) {
        return Pattern.compile("(?m)^ *(\\d+): [a-z]")
                .matcher(method)
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("twins")
    <A> void cleaningZeroesWhatIsUnusableOrTiny(Twins<A> twins) {
        double[] odd = {Double.NaN, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, 1e-300, Float.MIN_VALUE};
        for (int length = 1; length <= MAX_LENGTH; length++) {
            int count = length;
            double[] in = twins.values(twins.noise(count));
            twins.give(count, i -> i == count - 1 ? 0 : in[3 + i], kernels -> {
                A samples = twins.noise(count);
                A copy = twins.zeros();
                kernels.arrays().set(samples, 2 + count, odd[count % odd.length]);
                assertThat(kernels.clean(samples, 3, count % 2 == 0 ? samples : copy, 3, count))
                        .isEqualTo(count % odd.length < 3 ? 1 : 0);
                return count % 2 == 0 ? samples : copy;
            });
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    <A> void zippingInterleavesAndUnzippingSeparates(Twins<A> twins) {
        A noise = twins.noise(1);
        double[] in = twins.values(noise);
        for (int length = 1; length <= MAX_LENGTH; length++) {
            int pairs = length;
            twins.give(2 * pairs, i -> in[(i % 2 == 0 ? 5 : 600) + i / 2], kernels -> {
                A out = twins.zeros();
                kernels.zip(noise, 5, noise, 600, out, 3, pairs);
                return out;
            });
            for (int oddAt : new int[] {1000, 3}) {
                twins.give(pairs, i -> in[5 + 2 * i + (oddAt == 3 ? 1 : 0)], kernels -> {
                    A out = twins.zeros();
                    kernels.unzip(noise, 5, out, 1003 - oddAt, out, oddAt, pairs);
                    return out;
                });
            }
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    <A> void aFirIsASumOverItsRowsAndTaps(Twins<A> twins) {
        A noise = twins.noise(1);
        double[] in = twins.values(noise);
        SplittableRandom random = new SplittableRandom(2);
        for (int length = 1; length < 150; length += 1 + length / 6) {
            double[][] rows = {
                random.doubles(length, -1, 1).toArray(),
                random.doubles(length / 3, -1, 1).toArray()
            };
            FirTaps<A> taps = new FirTaps<>(twins.arrays(), rows, 700);
            int count = 1 + random.nextInt(140);
            twins.give(
                    count,
                    i -> sum(2, row -> sum(rows[row].length, k -> rows[row][k] * in[7 + i + 700 * row + k])),
                    kernels -> {
                        A out = twins.noise(3);
                        kernels.fir(noise, 7, taps, out, 3, count, new FirScratch<>(twins.arrays()));
                        return out;
                    });
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    <A> void aTileIsABandedMatrixTimesEachPeriod(Twins<A> twins) {
        int width = twins.arrays().groupSize();
        A noise = twins.noise(1);
        double[] in = twins.values(noise);
        int[] firsts = {-2, 5};
        for (int outputs = width - 1; outputs <= 2 * width; outputs++) {
            int period = outputs;
            int rows = 8 + outputs % 5 * 8;
            double[] table = twins.values(twins.noise(2));
            for (int i = 0; i < table.length; i++) {
                table[i] = i / (rows * width) * width + i % width < period ? table[i] : 0;
            }
            int[] groups = Arrays.copyOf(firsts, period > width ? 2 : 1);
            BandedMatrix<A> matrix =
                    new BandedMatrix<>(twins.arrays().of(table), 9, period, groups, rows, outputs % 2 == 0 ? rows : 8);
            twins.give(
                    8 * period,
                    i -> {
                        int group = i % period / width;
                        int first = 4 + 9 * (i / period) + firsts[group];
                        return sum(
                                rows,
                                row -> in[first + row] * table[(group * rows + row) * width + i % period % width]);
                    },
                    kernels -> {
                        A out = twins.noise(3);
                        kernels.polyphaseTile(noise, 4, matrix, 8, out, 3, matrix.newScratch(twins.arrays(), 8));
                        return out;
                    });
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    <A> void aGroupOfDotProductsSharesItsInput(Twins<A> twins) {
        int row = twins.arrays().groupSize() / 2;
        A noise = twins.noise(1);
        A weights = twins.noise(2);
        double[] in = twins.values(noise);
        double[] table = twins.values(weights);
        int[] groups = {5, 0, 3, 18, 1000, 7};
        for (int length = 1; length <= 13; length++) {
            int rows = length;
            twins.give(
                    8,
                    i -> sum(
                            rows * row,
                            k -> in[groups[i / 4 * 3] + k]
                                    * table[groups[i / 4 * 3 + 1] + (k / row * 4 + i % 4) * row + k % row]),
                    kernels -> {
                        A out = twins.noise(3);
                        kernels.polyphaseDots(noise, weights, rows, groups, 2, out);
                        return out;
                    });
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    <A> void interpolationEvaluatesThePolynomials(Twins<A> twins) {
        double[] positions = new SplittableRandom(3).doubles(MAX_LENGTH, 0, 900).toArray();
        A noise = twins.noise(0);
        double[] in = twins.values(noise);
        double[] plain = twins.values(twins.noise(1));
        for (int length = 1; length <= MAX_LENGTH; length++) {
            int count = length;
            int terms = 1 + length % 5;
            int taps = 1 + length * 2 / 3;
            PolynomialTable.Coefficients kernel =
                    (segment, power) -> segment < 3 * taps ? plain[segment * terms + power] : 0;
            PolynomialTable<A> table = PolynomialTable.of(twins.arrays(), kernel, taps, 3, terms);
            ReadPositions<A> reads = new ReadPositions<>(twins.arrays());
            System.arraycopy(positions, 0, reads.positions, 0, count);
            reads.locate(1, 0, 100 - table.taps() + 1, 3, table.taps() * terms, 0, count);
            reads.finish(count);
            IntToDoubleFunction definition = i -> sum(taps, tap -> {
                double place = positions[i] % 1 * 3;
                double weight =
                        sum(terms, m -> kernel.coefficient(3 * tap + (int) place, m) * Math.pow(place % 1 - 0.5, m));
                return weight * in[100 + (int) positions[i] - tap];
            });
            // A position near 900 is itself rounded to 1e-13.
            new Twins<>(twins.vector(), twins.scalar(), twins.tolerance() + 1e-11).give(count, definition, kernels -> {
                A out = twins.zeros();
                kernels.interpolate(noise, table, reads, count, out, 3);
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

    /** Between them, the sizes put every radix first, in the middle and last, at every width. */
    @ParameterizedTest
    @MethodSource("twins")
    <A> void transformsAgreeWithTheDefinition(Twins<A> twins) {
        A in = twins.noise(4);
        A weights = twins.noise(5);
        double[] gains = twins.values(weights);
        for (int size : new int[] {16, 32, 48, 64, 80, 112, 128, 144, 256, 400, 672, 784, 960, 1024}) {
            double[] real = twins.values(in, 0, size);
            double[] imaginary = twins.values(in, 1000, size);
            double[] expected = new double[2 * size];
            for (int i = 0; i < size * size; i++) {
                double angle = 2 * Math.PI * (i / size * (i % size) % size) / size;
                expected[i / size] += real[i % size] * Math.cos(angle) + imaginary[i % size] * Math.sin(angle);
                expected[size + i / size] += imaginary[i % size] * Math.cos(angle) - real[i % size] * Math.sin(angle);
            }
            MixedRadixFft<A> fft = new MixedRadixFft<>(twins.arrays(), size);
            int block = 2 * fft.partLength();
            int count = size - 3;
            twins.give(2 * count, i -> expected[i / count * size + 1 + i % count], kernels -> {
                A work = twins.arrays().allocate(2 * block);
                A out = twins.zeros();
                int result = fft.run(kernels.fft(), in, 0, 1000, work, 0, block);
                fft.read(kernels.fft(), work, result, 1, count, out, 3, 3 + count);
                return out;
            });
            for (int newSize : new int[] {size / 2, size, size + 16}) {
                int bins = Math.min(size, newSize) / 2;
                if (bins % 8 != 0) {
                    continue;
                }
                double[] filtered = new double[2 * newSize];
                for (int part = 0; part < 2; part++) {
                    for (int bin = 0; bin < bins; bin++) {
                        filtered[part * newSize + bin] = expected[part * size + bin] * gains[bin];
                        filtered[(part + 1) * newSize - bins + bin] =
                                expected[(part + 1) * size - bins + bin] * gains[bins + bin];
                    }
                }
                for (MixedRadixFft<A> each : List.of(fft, MixedRadixFft.forResizing(twins.arrays(), size, newSize))) {
                    twins.give(2 * newSize, i -> filtered[i], kernels -> {
                        A work = twins.arrays().allocate(3 * block);
                        int result = each.run(kernels.fft(), in, 0, 1000, work, block, 2 * block);
                        each.resize(kernels, work, result, bins, weights, newSize, 3, 3 + newSize);
                        return work;
                    });
                }
            }
        }
    }
}
