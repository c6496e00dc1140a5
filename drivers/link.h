/*
 * A line protocol over TCP or a serial port. The caller holds the instrument's lock.
 *
 * Replies carry no tag, so after any failure the link is closed: a late reply then has nowhere to
 * arrive. The next command opens it again.
 */
#pragma once

#include "base/cancel.h"
#include "base/doc.h"

#define LINK_LINE_SIZE 256

struct link_state {
	char host[128], port[8]; /* a serial port's path is in `host`, with no port */
	unsigned speed;		 /* as termios has it */
	double timeout_ms, pace_ms;
	const struct cancel *cancel; /* of the call in progress */
	bool speaks_unasked;	     /* so unread bytes do not mean that it is out of step */

	int fd;
	unsigned openings;
	int64_t next_send_ns;
	char unread[4096];
	size_t unread_at, unread_end;
};

/* Reads "tcp://HOST[:PORT]" or, if `baud` is not 0, "serial:PATH". Opens nothing. */
void link_init(struct link_state *link, struct node address, int default_port, int baud);

void link_close(struct link_state *link);

/* Opens it unless it is open and in step. */
must_use int link_connect(struct link_state *link, struct error *err);

must_use int link_write(struct link_state *link, const char *bytes, struct error *err);

/* One command and its LF. */
must_use int link_send(struct link_state *link, struct error *err, const char *format, ...)
	printf_like(3, 4);

/* The next line that is not empty, whether it ends in LF, CR or both. */
must_use int link_read_line(struct link_state *link, double timeout_ms, char *line, size_t size,
			    struct error *err);

must_use int link_read_bytes(struct link_state *link, double timeout_ms, void *bytes, size_t size,
			     struct error *err);

/* An IEEE 488.2 block, read by its length. */
must_use int link_read_block(struct link_state *link, void *bytes, size_t room, size_t *ret_size,
			     struct error *err);

must_use int link_ask(struct link_state *link, char reply[LINK_LINE_SIZE], struct error *err,
		      const char *format, ...) printf_like(4, 5);

/* Exactly `count` numbers with commas between. 9.9E37 and NaN fail with -ERANGE. */
must_use int link_parse_numbers(const char *reply, double *numbers, size_t count,
				struct error *err);

/* Fails with the instrument's own words unless `reply`, to SYST:ERR?, says that all is well. */
must_use int link_check_error_reply(const char *reply, struct error *err);
