// SPDX-License-Identifier: MIT
/* A story's world on the host: DRM's masters and its console, on a clock that costs nothing. */
#include <err.h>

#include "core/policy-observe.h"
#include "core/shortfalls.h"
#include "machine.h"

#define FRAME_MS 16
#define PATIENCE_MS 10000

struct machine machine;

struct process *machine_front(void)
{
	return &machine.processes[machine.processes[LESSEE].program.number ? LESSEE :
									     machine.master];
}

static void add_signal(struct kms *kms, const struct process *process)
{
	kms->blob = process->blob;
	kms->blob_maker = process->program.number;
	kms->signal = (struct hdrmeta_signal){
		.flags = process->blob ? HDRMETA_SIGNAL_HAS_METADATA : 0,
		.eotf = process->program.signal.eotf,
		.colorspace = process->blob ? HDRMETA_COLORSPACE_BT2020_RGB :
					      HDRMETA_COLORSPACE_DEFAULT,
		.max_bpc = kms->signal.max_bpc,
		.light.max_cll_nits = process->program.signal.cll,
	};
}

static bool writes_in_flips(const struct program *program)
{
	return program->kind == CLIENT_WRITES_SDR || program->kind == CLIENT_WRITES_HDR;
}

static int frame_ms(const struct process *process)
{
	return process->program.is_slow ? CLIENT_SLOW_FRAME_MS : FRAME_MS;
}

void machine_pass(u64 ms)
{
	struct process *process = machine_front();
	struct kms kms = machine.gpu.kms;

	machine.now_ms += ms;
	if (!process->is_drawing || machine.now_ms < process->flipped_ms + frame_ms(process))
		return;
	process->flipped_ms = machine.now_ms;
	if (writes_in_flips(&process->program))
		add_signal(&kms, process);
	if (!kms.is_on || gpu_commit(&machine.gpu, kms, 0))
		return;
	process->flips++;
	machine.gpu.frame_spared = process->program.kind == CLIENT_SETS_ONCE ||
				   process->program.kind == CLIENT_LEGACY;
}

void world_sleep(int ms)
{
	u64 end_ms = machine.now_ms + ms;

	while (machine.wake_ms <= end_ms) {
		if (machine.wake_ms > machine.now_ms)
			machine_pass(machine.wake_ms - machine.now_ms);
		module_take_turn(NULL, 0);
	}
	if (end_ms > machine.now_ms)
		machine_pass(end_ms - machine.now_ms);
}

int world_now_ms(void)
{
	return machine.now_ms;
}

int world_modeset_ms(void)
{
	return 0;
}

void machine_light_console(void)
{
	struct kms kms = machine.gpu.kms;

	if (machine.master)
		return;
	machine.gpu.probed = machine.gpu.plugged;
	kms.is_on = machine.gpu.plugged;
	kms.has_planes = kms.is_on;
	kms.width = 640;
	kms.painter = 0;
	gpu_commit(&machine.gpu, kms, HDRMETA_TRY_MODESET);
}

static void tell_of_hotplug(void)
{
	machine_light_console();
	machine.news.hotplugs++;
	machine.wake_ms = 0;
	machine.changed_ms = machine.now_ms;
}

void world_begin(const char *gpu, const struct edid *edid)
{
	machine = (struct machine){ .now_ms = 1 };
	gpu_init(&machine.gpu, gpu, edid);
	tell_of_hotplug();
}

void world_plug(const struct edid *edid)
{
	gpu_plug(&machine.gpu, edid);
	tell_of_hotplug();
}

void world_suspend(void)
{
	module_take_turn(NULL, 0);
	machine.is_suspending = true;
	machine.news.suspends += 2;
	gpu_suspend(&machine.gpu);
	tell_of_hotplug();
	module_take_turn(NULL, 0);
	machine.is_suspending = false;
	machine.wake_ms = 0;
}

int world_request(enum caller caller, enum seat front, const struct hdrmeta_request *request)
{
	machine.changed_ms = machine.now_ms;
	return module_take_turn(request,
				caller == BY_MASTER ? machine.processes[front].program.number : 0);
}

void world_kill_holder(void)
{
	machine.changed_ms = machine.now_ms;
	if (machine.policy.wanted.hold == HDRMETA_HOLD_FILE)
		hdrmeta_policy_release(&machine.policy);
	module_take_turn(NULL, 0);
}

/* As kernel/lib/client.c does it: off, and then on until the driver takes that. */
static void turn_on(struct process *process, bool with_signal, u32 range)
{
	struct kms kms = machine.gpu.kms;

	kms.is_on = false;
	kms.has_planes = false;
	gpu_commit(&machine.gpu, kms, HDRMETA_TRY_MODESET);
	for (int waited_ms = 0;; waited_ms += 20, world_sleep(20)) {
		kms = machine.gpu.kms;
		kms.is_on = true;
		kms.has_planes = true;
		kms.width = process->program.width;
		kms.painter = process->program.number;
		if (with_signal)
			add_signal(&kms, process);
		if (range)
			kms.encoding.range = range;
		if (!gpu_commit(&machine.gpu, kms, HDRMETA_TRY_MODESET))
			return;
		if (waited_ms > PATIENCE_MS)
			errx(1, "the driver refuses the master's mode for good");
	}
}

void world_tell(enum seat seat, enum client_order order, const struct program *program)
{
	struct process *process = &machine.processes[seat];

	machine.changed_ms = machine.now_ms;
	process->program = *program;
	process->is_drawing = false;
	if (seat != LESSEE)
		machine.master = order == CLIENT_SWITCH_AWAY ? CONSOLE : seat;
	if (order == CLIENT_SET_MODE || order == CLIENT_SWITCH_BACK)
		machine.gpu.probed = machine.gpu.plugged;
	if (order == CLIENT_SET_MODE) {
		process->blob = program->signal.eotf == SDR ? 0 : ++machine.gpu.blobs;
		turn_on(process, knows_hdr(program), program->range);
	} else if (order == CLIENT_SWITCH_BACK) {
		turn_on(process, writes_in_flips(program), 0);
	}
	process->is_drawing = order != CLIENT_IDLE && order != CLIENT_SWITCH_AWAY;
}

void world_start(enum seat seat, enum seat front, const struct program *program)
{
	world_tell(seat, CLIENT_SET_MODE, program);
}

/* The module polls for the end of a lease, and hears of a last close. */
void world_kill(enum seat seat)
{
	int number = machine.processes[seat].program.number;
	struct kms *kms = &machine.gpu.kms;

	machine.changed_ms = machine.now_ms;
	machine.processes[seat] = (struct process){ 0 };
	if (seat == machine.master)
		machine.master = CONSOLE;
	if (kms->painter == number) {
		kms->painter = 0;
		kms->has_planes = false;
	}
	hdrmeta_policy_forget(&machine.policy, number);
	if (seat == LESSEE && machine.wake_ms > machine.now_ms + HDRMETA_POLL_FAST_MS)
		machine.wake_ms = machine.now_ms + HDRMETA_POLL_FAST_MS;
	if (machine.processes[FIRST_TERMINAL].program.number ||
	    machine.processes[SECOND_TERMINAL].program.number)
		return;
	machine_light_console();
	machine.news.closes++;
	machine.wake_ms = 0;
}

void world_await_frames(enum seat seat)
{
	struct process *process = &machine.processes[seat];
	u32 enough = process->flips + 2;

	for (int waited_ms = 0; process->flips < enough; waited_ms += frame_ms(process)) {
		if (waited_ms > PATIENCE_MS)
			errx(1, "the master's picture is frozen");
		world_sleep(frame_ms(process));
	}
}

bool world_wire(struct signal *sent)
{
	const struct gpu *gpu = &machine.gpu;

	*sent = gpu->is_in_dvi_mode ? (struct signal){ SDR } : gpu->packet;
	return gpu->kms.is_on;
}

struct status world_status(void)
{
	const struct hdrmeta_choices *choices = &machine.seen.transmitter.choices;
	struct hdrmeta_output output;

	world_sleep(0);
	module_look();
	output = machine.seen.output;
	hdrmeta_policy_describe(&machine.policy, &output);
	hdrmeta_output_assess(&output, &machine.seen.sink, &machine.seen.transmitter);
	return (struct status){ output,
				{ choices->now.range, choices->now.pixels, output.signal.max_bpc },
				choices->range.offered,
				choices->pixels.offered };
}
