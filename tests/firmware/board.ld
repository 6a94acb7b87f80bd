/* The emulated boards have code at 0, and 4 MiB of RAM, into which the emulator loads the data. */
ENTRY(_start)
SECTIONS {
    /* The first stack pointer, the reset handler, and no handler for a fault, which so stops the CPU. */
    .vectors 0 : { LONG(0x20400000) LONG(_start) . = 64; }
    .text : { *(.text*) }
    .rodata : { *(.rodata*) }
    .ARM.exidx : { *(.ARM.exidx*) }
    . = 0x20000000;
    .data : { *(.data*) }
    .bss : { *(.bss*) }
}
