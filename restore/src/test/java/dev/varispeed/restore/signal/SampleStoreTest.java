package dev.varispeed.restore.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class SampleStoreTest {
    @Test
    void readsTheSameOnBothSidesOfTheSpillToDisk() throws IOException {
        try (SampleStore store = new SampleStore()) {
            for (int start = 0; start < SampleStore.MEMORY_SAMPLES + 20_000; start += 9973) {
                store.append(ramp(start, 9973));
            }
            for (int from : new int[] {0, SampleStore.MEMORY_SAMPLES - 300, SampleStore.MEMORY_SAMPLES + 9000}) {
                assertThat(store.read(from, 1000)).isEqualTo(ramp(from, 1000));
            }
        }
    }

    private static short[] ramp(int start, int count) {
        short[] samples = new short[count];
        for (int i = 0; i < count; i++) {
            samples[i] = (short) ((start + i) % 32_749);
        }
        return samples;
    }
}
