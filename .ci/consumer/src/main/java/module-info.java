module example {
    requires dev.varispeed.core;
}
