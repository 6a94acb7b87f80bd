/* A plugin for qemu-user, built for the host. It logs each instruction of the guest, and the address of
 * each load and store, while the guest says to watch. */
#include <stddef.h>

#include "plugin_link.h"

/* Debian ships no qemu-plugin.h. This is what the plugin needs of version 1 of that interface. */
struct qemu_plugin_tb;
struct qemu_plugin_insn;
enum { NO_REGISTERS = 0, LOADS_AND_STORES = 3 };
typedef void translation_callback(uint64_t plugin, struct qemu_plugin_tb *);
typedef void instruction_callback(unsigned cpu, void *data);
typedef void access_callback(unsigned cpu, uint32_t info, uint64_t address, void *data);
typedef void syscall_callback(uint64_t plugin, unsigned cpu, int64_t number, uint64_t, uint64_t, uint64_t,
                              uint64_t, uint64_t, uint64_t, uint64_t, uint64_t);
size_t qemu_plugin_tb_n_insns(const struct qemu_plugin_tb *);
struct qemu_plugin_insn *qemu_plugin_tb_get_insn(const struct qemu_plugin_tb *, size_t);
uint64_t qemu_plugin_insn_vaddr(const struct qemu_plugin_insn *);
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t plugin, translation_callback *);
void qemu_plugin_register_vcpu_syscall_cb(uint64_t plugin, syscall_callback *);
void qemu_plugin_register_vcpu_insn_exec_cb(struct qemu_plugin_insn *, instruction_callback *, int, void *);
void qemu_plugin_register_vcpu_mem_cb(struct qemu_plugin_insn *, access_callback *, int, int, void *);

const int qemu_plugin_version = 1;

static plugin_link not_linked, *guest = &not_linked;

static void on_instruction(unsigned cpu, void *address) {
    (void)cpu;
    if (!guest->is_watching) return;
    if (is_at_limit(guest->log)) guest->is_watching = false;
    else log_instruction(guest->log, (uintptr_t)address);
}

static void on_access(unsigned cpu, uint32_t info, uint64_t address, void *instruction) {
    (void)cpu, (void)info;
    if (guest->is_watching) log_event(guest->log, ADDRESS, (uintptr_t)instruction, address);
}

static void on_translation(uint64_t plugin, struct qemu_plugin_tb *block) {
    (void)plugin;
    for (size_t i = 0; i < qemu_plugin_tb_n_insns(block); i++) {
        struct qemu_plugin_insn *instruction = qemu_plugin_tb_get_insn(block, i);
        void *address = (void *)(uintptr_t)qemu_plugin_insn_vaddr(instruction);
        qemu_plugin_register_vcpu_insn_exec_cb(instruction, on_instruction, NO_REGISTERS, address);
        qemu_plugin_register_vcpu_mem_cb(instruction, on_access, NO_REGISTERS, LOADS_AND_STORES, address);
    }
}

/* A 64-bit guest's addresses are those of the host. */
static void on_syscall(uint64_t plugin, unsigned cpu, int64_t number, uint64_t link, uint64_t b, uint64_t c,
                       uint64_t d, uint64_t e, uint64_t f, uint64_t g, uint64_t h) {
    (void)plugin, (void)cpu, (void)b, (void)c, (void)d, (void)e, (void)f, (void)g, (void)h;
    if (number == LINK_SYSCALL) guest = (plugin_link *)(uintptr_t)link;
}

int qemu_plugin_install(uint64_t plugin, const void *info, int argc, char **argv) {
    (void)info, (void)argc, (void)argv;
    qemu_plugin_register_vcpu_tb_trans_cb(plugin, on_translation);
    qemu_plugin_register_vcpu_syscall_cb(plugin, on_syscall);
    return 0;
}
