// Gives way to whatever else waits for this thread.

/**
 * Lets waiting messages in. Unlike a timer, this is not slowed down when nested or in a hidden tab.
 * @returns {Promise<void>}
 */
export function nextTask() {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
