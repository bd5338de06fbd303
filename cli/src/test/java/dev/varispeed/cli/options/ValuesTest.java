package dev.varispeed.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ValuesTest {
    @Property(seed = "3", tries = 200)
    void kilohertzAreExact(@ForAll @IntRange(min = 1, max = 1_000_000) int hertz) {
        assertThat(Values.rate(BigDecimal.valueOf(hertz, 3) + "kHz")).isEqualTo(hertz);
    }
}
