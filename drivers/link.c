#include "drivers/link.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/text.h"

#include <fcntl.h>
#include <math.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdarg.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#define SCPI_OVERLOAD 9.9e37

DEFINE_CLEANUP(struct addrinfo *, freeaddrinfo)

void link_init(struct link_state *link, struct node address, int default_port, int baud)
{
	static const unsigned speeds[][2] = { { 9600, B9600 },	   { 19200, B19200 },
					      { 38400, B38400 },   { 57600, B57600 },
					      { 115200, B115200 }, { 230400, B230400 } };
	const char *text = node_string(address);
	int end = 0;

	link->fd = -1;
	for (size_t i = 0; i < ARRAY_SIZE(speeds); i++)
		if (speeds[i][0] == (unsigned)baud)
			link->speed = speeds[i][1];
	if (baud && sscanf(text, "serial:%127[^\n]", link->host) == 1) {
		if (!link->speed)
			node_problem(address, "a serial port cannot run at %d baud", baud);
		return;
	}

	snprintf(link->port, sizeof(link->port), "%d", default_port);
	sscanf(text, "tcp://%127[-A-Za-z0-9.]%n:%5[0-9]%n", link->host, &end, link->port, &end);
	if (*text && (!end || text[end] || atoi(link->port) > 65535))
		node_problem(address, "must be tcp://HOST or tcp://HOST:PORT%s",
			     baud ? ", or serial:PATH" : "");
}

void link_close(struct link_state *link)
{
	if (link->fd >= 0)
		close(link->fd);
	link->fd = -1;
	link->unread_at = link->unread_end = 0;
}

static int fail(struct link_state *link, int code)
{
	link_close(link);
	return code;
}

static int open_serial(struct link_state *link, struct error *err)
{
	struct termios mode;

	link->fd = open(link->host, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (link->fd < 0 || tcgetattr(link->fd, &mode) < 0)
		return error_errno(err, "cannot open %s", link->host);
	cfmakeraw(&mode);
	mode.c_cflag = (mode.c_cflag & ~(CSTOPB | CRTSCTS)) | CLOCAL | CREAD;
	if (cfsetspeed(&mode, link->speed) < 0 || tcsetattr(link->fd, TCSAFLUSH, &mode) < 0)
		return error_errno(err, "cannot set up %s", link->host);
	return 0;
}

static int open_tcp(struct link_state *link, struct error *err)
{
	const struct addrinfo hints = { .ai_family = AF_INET, .ai_socktype = SOCK_STREAM };
	cleanup(freeaddrinfo) struct addrinfo *found = NULL;
	int r = getaddrinfo(link->host, link->port, &hints, &found), refusal = 0;

	if (r)
		return error_set(err, -EHOSTUNREACH, "cannot find %s: %s", link->host,
				 gai_strerror(r));
	link->fd = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	if (link->fd < 0 ||
	    setsockopt(link->fd, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof(int)) < 0 ||
	    (connect(link->fd, found->ai_addr, found->ai_addrlen) < 0 && errno != EINPROGRESS))
		return error_errno(err, "cannot connect to %s:%s", link->host, link->port);

	r = cancel_poll(link->cancel, link->fd, POLLOUT, clock_after_ms(link->timeout_ms), err);
	if (r < 0)
		return error_wrap(err, r, "cannot connect to %s:%s", link->host, link->port);
	(void)getsockopt(link->fd, SOL_SOCKET, SO_ERROR, &refusal, &(socklen_t){ sizeof(refusal) });
	errno = refusal;
	return refusal ? error_errno(err, "cannot connect to %s:%s", link->host, link->port) : 0;
}

static int fill(struct link_state *link, int64_t deadline_ns, struct error *err)
{
	while (link->unread_at == link->unread_end) {
		int r = cancel_poll(link->cancel, link->fd, POLLIN, deadline_ns, err);
		ssize_t got;

		if (r < 0)
			return r == -ETIMEDOUT ? error_set(err, r, "no answer in time") : r;
		got = read(link->fd, link->unread, sizeof(link->unread));
		if (got < 0 && errno == EAGAIN)
			continue;
		if (got <= 0)
			return error_set(err, -ECONNRESET, "the connection was lost");
		link->unread_at = 0;
		link->unread_end = got;
	}
	return 0;
}

/* Between commands nothing may be waiting but the end of the last reply's line. */
static bool is_in_step(struct link_state *link)
{
	struct error unused;
	int r;

	while ((r = fill(link, 0, &unused)) == 0 && !link->speaks_unasked) {
		if (link->unread[link->unread_at] != '\n' && link->unread[link->unread_at] != '\r')
			return false;
		link->unread_at++;
	}
	return r != -ECONNRESET;
}

int link_connect(struct link_state *link, struct error *err)
{
	int r;

	if (link->fd >= 0 && is_in_step(link))
		return 0;
	link_close(link);
	link->openings++;
	r = *link->port ? open_tcp(link, err) : open_serial(link, err);
	/* Whatever the kernel called it, the caller must not take it for an answer. */
	return r < 0 ? fail(link, r == -ECANCELED ? r : -ENOTCONN) : 0;
}

int link_write(struct link_state *link, const char *bytes, struct error *err)
{
	size_t size = strlen(bytes);
	int r = cancel_sleep_until(link->cancel, link->next_send_ns, err);

	if (r == 0)
		r = link_connect(link, err);
	if (r < 0)
		return r;
	/* A command is far smaller than any buffer, so a short write is a dead link. */
	if ((*link->port ? send(link->fd, bytes, size, MSG_NOSIGNAL) :
			   write(link->fd, bytes, size)) != (ssize_t)size)
		return fail(link, error_set(err, -ECONNRESET, "the connection was lost"));
	link->next_send_ns = clock_after_ms(link->pace_ms);
	return 0;
}

static printf_like(3, 0) int send_line(struct link_state *link, struct error *err,
				       const char *format, va_list args)
{
	char line[LINK_LINE_SIZE];

	vsnprintf(line, sizeof(line) - 1, format, args);
	text_append(line, sizeof(line), "", "\n");
	return link_write(link, line, err);
}

int link_send(struct link_state *link, struct error *err, const char *format, ...)
{
	va_list args;
	int r;

	va_start(args, format);
	r = send_line(link, err, format, args);
	va_end(args);
	return r;
}

int link_ask(struct link_state *link, char reply[LINK_LINE_SIZE], struct error *err,
	     const char *format, ...)
{
	va_list args;
	int r;

	va_start(args, format);
	r = send_line(link, err, format, args);
	va_end(args);
	return r < 0 ? r : link_read_line(link, link->timeout_ms, reply, LINK_LINE_SIZE, err);
}

int link_read_line(struct link_state *link, double timeout_ms, char *line, size_t size,
		   struct error *err)
{
	int64_t deadline_ns = clock_after_ms(timeout_ms);

	for (size_t used = 0; used < size;) {
		int r = fill(link, deadline_ns, err);
		char c;

		if (r < 0)
			return fail(link, r);
		c = link->unread[link->unread_at++];
		if (c != '\n' && c != '\r') {
			line[used++] = c ? c : '?';
		} else if (used) {
			line[used] = '\0';
			return 0;
		}
	}
	return fail(link, error_set(err, -EPROTO, "a reply is longer than %zu bytes", size));
}

int link_read_bytes(struct link_state *link, double timeout_ms, void *bytes, size_t size,
		    struct error *err)
{
	int64_t deadline_ns = clock_after_ms(timeout_ms);

	for (size_t i = 0; i < size; i++) {
		int r = fill(link, deadline_ns, err);

		if (r < 0)
			return fail(link, r);
		((char *)bytes)[i] = link->unread[link->unread_at++];
	}
	return 0;
}

int link_read_block(struct link_state *link, void *bytes, size_t room, size_t *ret_size,
		    struct error *err)
{
	char mark = '\n', count = 0, digits[10] = "";
	size_t size;
	int r = 0;

	for (int i = 0; r == 0 && i < 3 && (mark == '\n' || mark == '\r'); i++)
		r = link_read_bytes(link, link->timeout_ms, &mark, 1, err);
	if (r == 0 && mark == '#')
		r = link_read_bytes(link, link->timeout_ms, &count, 1, err);
	if (r == 0 && count >= '1' && count <= '9')
		r = link_read_bytes(link, link->timeout_ms, digits, count - '0', err);
	if (r < 0)
		return r;

	size = strtoul(digits, NULL, 10);
	if (!*digits || digits[strspn(digits, "0123456789")] || size > room)
		return fail(link, error_set(err, -EPROTO,
					    "the reply is no block of up to %zu bytes", room));
	r = link_read_bytes(link, link->timeout_ms, bytes, size, err);
	if (r == 0)
		*ret_size = size;
	return r;
}

int link_parse_numbers(const char *reply, double *numbers, size_t count, struct error *err)
{
	cleanup(free) char *copy = xstrdup(reply);
	char *rest = copy;

	for (size_t i = 0; i < count; i++) {
		const char *field = strsep(&rest, ",");
		bool is_number = field && text_to_number(field, &numbers[i]);

		if (is_number ? fabs(numbers[i]) >= SCPI_OVERLOAD :
				field && (strcasestr(field, "nan") || strcasestr(field, "inf")))
			return error_set(err, -ERANGE, "\"%.80s\" is no reading", reply);
		if (!is_number || (i + 1 == count && rest))
			return error_set(err, -EPROTO, "\"%.80s\" is not %zu number%s", reply,
					 count, count == 1 ? "" : "s");
	}
	return 0;
}

int link_check_error_reply(const char *reply, struct error *err)
{
	char *end;

	if (strtol(reply, &end, 10) == 0 && end != reply && (*end == ',' || *end == ' '))
		return 0;
	return error_set(err, -EPROTO, "a command was refused: %s", reply);
}
