// The imports of a built program, on POSIX. They do only what the host in forth/wasi asks of them, and confine
// nothing: an executable sees the real file system. Its first root is the working folder, and its second is /.

#define _GNU_SOURCE
#define _FILE_OFFSET_BITS 64
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "program.h"

// Wasm2c changed its names in version 1.0.33. The pointer m, which stands for the imported module, is not used.
#ifdef OLD_NAMES
#define WASI(name, ...) u32 Z_wasi_snapshot_preview1Z_##name(struct Z_wasi_snapshot_preview1_instance_t *m, __VA_ARGS__)
#define PROC_EXIT void Z_wasi_snapshot_preview1Z_proc_exit(struct Z_wasi_snapshot_preview1_instance_t *m, u32 status)
#define INSTANTIATE() (Z_program_init_module(), Z_program_instantiate(&program, NULL))
#define START Z_programZ__start
#define STOP Z_programZ_stop
static Z_program_instance_t program;
#else
#define WASI(name, ...) u32 w2c_wasi__snapshot__preview1_##name(struct w2c_wasi__snapshot__preview1 *m, __VA_ARGS__)
#define PROC_EXIT void w2c_wasi__snapshot__preview1_proc_exit(struct w2c_wasi__snapshot__preview1 *m, u32 status)
#define INSTANTIATE() wasm2c_program_instantiate(&program, NULL)
#define START w2c_program_0x5Fstart
#define STOP w2c_program_stop
static w2c_program program;
#endif

extern char **environ;
static char **arguments;

// Memory. An address that lies outside it meets the runtime's guard pages.

static char *at(u32 address) { return (char *)program.w2c_memory.data + address; }
static u32 fetch32(u32 address) { u32 x; memcpy(&x, at(address), sizeof x); return x; }
static u64 fetch64(u32 address) { u64 x; memcpy(&x, at(address), sizeof x); return x; }
static void store32(u32 address, u32 x) { memcpy(at(address), &x, sizeof x); }
static void store64(u32 address, u64 x) { memcpy(at(address), &x, sizeof x); }

// Errors.

enum { BAD_DESCRIPTOR = 8, INTERRUPTED = 27, OTHER_ERROR = 29 };

static const int ERRORS[][2] = {
    {EACCES, 2},  {EAGAIN, 6},   {EBADF, 8},   {EBUSY, 10},  {EDQUOT, 19}, {EEXIST, 20},       {EFBIG, 22},
    {EINTR, 27},  {EINVAL, 28},  {EISDIR, 31}, {EMFILE, 33}, {ENOENT, 44}, {ENAMETOOLONG, 37}, {ENOSPC, 51},
    {ENOSYS, 52}, {ENOTDIR, 54}, {EPERM, 63},  {EPIPE, 64},  {EROFS, 69},  {ESPIPE, 70},
};

// Signals. Ctrl-C is a throw if the program waits, or is about to. Otherwise, and after any other signal, a timer
// makes it write out its files wherever it has got to, and the process then dies of that signal.

static volatile sig_atomic_t ending_signal, has_interrupt, is_stopping;
static struct termios own_modes;
static int reads_keys;

static void set_timer(int milliseconds) {
  setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {milliseconds / 1000, milliseconds % 1000 * 1000}}, NULL);
}

static void set_modes(int for_keys) {
  struct termios modes = own_modes;
  if (for_keys) {
    modes.c_lflag &= ~(ICANON | ECHO);
    modes.c_iflag &= ~ICRNL;
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
  }
  tcsetattr(0, TCSANOW, &modes);
}

static void end_process(int status) {
  if (reads_keys) set_modes(0);
  if (!is_stopping) _exit(status);
  signal(ending_signal, SIG_DFL);
  raise(ending_signal);
  _exit(128 + ending_signal);
}

static void on_signal(int number) {
  if (ending_signal) return;
  ending_signal = number;
  has_interrupt = number == SIGINT;
  set_timer(has_interrupt ? 100 : 1);
}

// Writing out gets a second, since a pipe may be full.
static void on_timer(int number) {
  if (is_stopping) end_process(0);
  is_stopping = 1;
  has_interrupt = 0;
  set_timer(1000);
  STOP(&program);
}

static void on_suspend(int number) {
  if (reads_keys) set_modes(0);
  raise(SIGSTOP);
  if (reads_keys) set_modes(1);
}

// A program that catches the throw has a second to clean up.
static int take_interrupt(void) {
  if (!has_interrupt) return 0;
  has_interrupt = 0;
  set_timer(1000);
  return 1;
}

// A signal that the parent has had ignored, as nohup does, stays so.
static void handle(int number, void (*handler)(int)) {
  struct sigaction old;
  sigaction(number, NULL, &old);
  if (old.sa_handler != SIG_IGN) sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_NODEFER}, NULL);
}

// The result of a call that has given this, and has set errno if that is negative.
static u32 result(long returned) {
  if (returned >= 0) return 0;
  int error = errno == EINTR && !take_interrupt() ? EAGAIN : errno;
  for (size_t i = 0; i < sizeof ERRORS / sizeof *ERRORS; i++)
    if (ERRORS[i][0] == error) return ERRORS[i][1];
  return OTHER_ERROR;
}

static u32 give_count(long count, u32 address) {
  if (count >= 0) store32(address, count);
  return result(count);
}

PROC_EXIT { end_process(status); }

// Arguments, the environment and the time.

static u32 measure_list(char **list, u32 count_at, u32 size_at) {
  u32 count = 0, size = 0;
  for (; list[count]; count++) size += strlen(list[count]) + 1;
  store32(count_at, count);
  store32(size_at, size);
  return 0;
}

static u32 copy_list(char **list, u32 pointers, u32 buffer) {
  for (; *list; list++, pointers += 4) {
    store32(pointers, buffer);
    buffer += stpcpy(at(buffer), *list) - at(buffer) + 1;
  }
  return 0;
}

WASI(args_sizes_get, u32 count, u32 size) { return measure_list(arguments, count, size); }
WASI(args_get, u32 pointers, u32 buffer) { return copy_list(arguments, pointers, buffer); }
WASI(environ_sizes_get, u32 count, u32 size) { return measure_list(environ, count, size); }
WASI(environ_get, u32 pointers, u32 buffer) { return copy_list(environ, pointers, buffer); }

WASI(clock_time_get, u32 clock, u64 precision, u32 time) {
  struct timespec now;
  clock_gettime(clock == 0 ? CLOCK_REALTIME : CLOCK_PROCESS_CPUTIME_ID, &now);
  store64(time, now.tv_sec * 1000000000ull + now.tv_nsec);
  return 0;
}

WASI(zone_offset, u64 seconds) { return localtime(&(time_t){seconds})->tm_gmtoff; }

// The first subscription is to the clock, and a second to a descriptor. A wait for that ends up to a millisecond
// early, so that KEY? does not wait at all.
WASI(poll_oneoff, u32 subscriptions, u32 events, u32 count, u32 event_count) {
  if (take_interrupt()) return INTERRUPTED;
  char type = *at(subscriptions + 56);
  u64 nanoseconds = fetch64(subscriptions + 24);
  struct pollfd awaited = {fetch32(subscriptions + 64), type == 1 ? POLLIN : POLLOUT};
  int ready = count > 1 ? poll(&awaited, 1, (nanoseconds - 1) / 1000000)
                        : nanosleep(&(struct timespec){nanoseconds / 1000000000, nanoseconds % 1000000000}, NULL);
  if (take_interrupt()) return INTERRUPTED;
  *at(events + 10) = ready > 0 ? type : 0;
  store32(event_count, 1);
  return 0;
}

// The terminal.

WASI(read_keys, u32 flag) {
  static int is_terminal = -1;
  if (is_terminal < 0) is_terminal = tcgetattr(0, &own_modes) == 0;
  if (is_terminal && reads_keys != !!flag) set_modes(reads_keys = !!flag);
  return 0;
}

WASI(screen_size, u32 wants_columns) {
  struct winsize size = {0};
  ioctl(1, TIOCGWINSZ, &size);
  return wants_columns ? size.ws_col : size.ws_row;
}

// Descriptors. The program's numbers for those that it opens leave room for the two roots.

enum { WORKING_ROOT = 3, TOP_ROOT, FIRST_FILE };

static int real(u32 fd) { return fd < WORKING_ROOT ? (int)fd : (int)fd - FIRST_FILE; }

WASI(fd_read, u32 fd, u32 vector, u32 one, u32 count) {
  if (take_interrupt()) return INTERRUPTED;
  return give_count(read(real(fd), at(fetch32(vector)), fetch32(vector + 4)), count);
}

WASI(fd_write, u32 fd, u32 vector, u32 one, u32 count) {
  return give_count(write(real(fd), at(fetch32(vector)), fetch32(vector + 4)), count);
}

WASI(fd_seek, u32 fd, u64 offset, u32 whence, u32 position) {
  off_t reached = lseek(real(fd), offset, whence == 0 ? SEEK_SET : SEEK_CUR);
  store64(position, reached);
  return result(reached < 0 ? -1 : 0);
}

WASI(fd_close, u32 fd) { return result(close(real(fd))); }
WASI(fd_filestat_set_size, u32 fd, u64 size) { return result(ftruncate(real(fd), size)); }

// The host asks this only to tell a terminal.
WASI(fd_fdstat_get, u32 fd, u32 status) {
  memset(at(status), 0, 24);
  *at(status) = isatty(real(fd)) ? 2 : 0;
  return 0;
}

static u32 give_status(int returned, const struct stat *known, u32 status) {
  mode_t mode = known->st_mode;
  *at(status + 16) = S_ISBLK(mode) ? 1 : S_ISCHR(mode) ? 2 : S_ISDIR(mode) ? 3 : S_ISREG(mode) ? 4 : 0;
  store64(status + 32, known->st_size);
  return result(returned);
}

WASI(fd_filestat_get, u32 fd, u32 status) {
  struct stat known = {0};
  return give_status(fstat(real(fd), &known), &known, status);
}

// The host always reads from the start.
WASI(fd_readdir, u32 fd, u32 buffer, u32 size, u64 cookie, u32 count) {
  DIR *folder = fdopendir(dup(real(fd)));
  if (!folder) return result(-1);
  rewinddir(folder);
  u32 used = 0;
  for (struct dirent *entry; used < size && (entry = readdir(folder));) {
    u32 length = strlen(entry->d_name);
    if (used + 24 + length <= size) {
      store32(buffer + used + 16, length);
      memcpy(at(buffer + used + 24), entry->d_name, length);
    }
    used += 24 + length;
  }
  closedir(folder);
  return give_count(used < size ? used : size, count);
}

// Paths.

static const char *root_name(u32 fd) {
  static char *working;
  if (!working) working = getcwd(NULL, 0);
  return fd == TOP_ROOT ? "/" : fd != WORKING_ROOT ? NULL : working ? working : ".";
}

WASI(fd_prestat_get, u32 fd, u32 status) {
  return root_name(fd) ? give_count(strlen(root_name(fd)), status + 4) : BAD_DESCRIPTOR;
}

WASI(fd_prestat_dir_name, u32 fd, u32 buffer, u32 size) {
  memcpy(at(buffer), root_name(fd), size);
  return 0;
}

// A path within a root, as POSIX takes it. The last two last. One that is cut short here is still too long there.
static const char *path(u32 root, u32 text, u32 length) {
  static char paths[2][8192];
  static int turn;
  char *name = paths[turn ^= 1];
  size_t start = root == TOP_ROOT, kept = length < sizeof *paths - 2 ? length : sizeof *paths - 2;
  name[0] = '/';
  memcpy(name + start, at(text), kept);
  name[start + kept] = 0;
  return name;
}

WASI(path_open, u32 root, u32 follow, u32 text, u32 length, u32 flags, u64 rights, u64 inherited, u32 appends, u32 fd) {
  int reads = rights & 0x4002, writes = rights & 0x40;
  int how = (reads && writes ? O_RDWR : writes ? O_WRONLY : O_RDONLY) | (appends ? O_APPEND : 0) |
            (flags & 1 ? O_CREAT : 0) | (flags & 2 ? O_DIRECTORY : 0) | (flags & 4 ? O_EXCL : 0) | (flags & 8 ? O_TRUNC : 0);
  int opened = open(path(root, text, length), how, 0666);
  return give_count(opened < 0 ? opened : opened + FIRST_FILE, fd);
}

WASI(path_filestat_get, u32 root, u32 follow, u32 text, u32 length, u32 status) {
  struct stat known = {0};
  return give_status(stat(path(root, text, length), &known), &known, status);
}

WASI(path_readlink, u32 root, u32 text, u32 length, u32 buffer, u32 size, u32 count) {
  return give_count(readlink(path(root, text, length), at(buffer), size), count);
}

WASI(path_rename, u32 root, u32 text, u32 length, u32 new_root, u32 new_text, u32 new_length) {
  return result(rename(path(root, text, length), path(new_root, new_text, new_length)));
}

WASI(path_unlink_file, u32 root, u32 text, u32 length) { return result(unlink(path(root, text, length))); }

static mode_t folder_mode;

WASI(folder_mode, u32 mode) {
  folder_mode = mode & 07777;
  return 0;
}

WASI(path_create_directory, u32 root, u32 text, u32 length) { return result(mkdir(path(root, text, length), folder_mode)); }

// The engine checks each access itself, so nothing should ever trap.
void on_trap(wasm_rt_trap_t trap) {
  static const char MESSAGE[] = "error: the program has overwritten the system's own memory\n";
  write(2, MESSAGE, sizeof MESSAGE - 1);
  end_process(1);
}

int main(int count, char **list) {
  arguments = list;
  signal(SIGPIPE, SIG_IGN);
  signal(SIGALRM, SIG_DFL);
  wasm_rt_init();
  INSTANTIATE();
  handle(SIGALRM, on_timer);
  handle(SIGTSTP, on_suspend);
  handle(SIGINT, on_signal);
  handle(SIGTERM, on_signal);
  handle(SIGHUP, on_signal);
  START(&program);
}
