// Stands in for the solve process. The job's text is a script: the messages to send, then how to behave.
process.on('message', ({ type, job }) => {
  if (type !== 'start') return;
  const { messages, then, answerStopWith } = JSON.parse(job.text);
  for (const message of messages) process.send(message);
  if (answerStopWith) process.on('message', () => setTimeout(() => process.send(answerStopWith), 400));
  process.send({ type: 'loaded', origin: { files: {}, pid: process.pid } }, () => {
    if (then === 'die') process.kill(process.pid, 'SIGKILL');
    while (then === 'hang');
  });
});
